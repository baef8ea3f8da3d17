/* global window, document */
// As much of the Autodesk Viewer as the extension uses: version 7 as it was measured, 8 as Autodesk's guide has it.
// It lets the adapters be tested where the real one is absent, and proves nothing about the real one.

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const div = () => document.createElement('div');

/** Only version 7 hands out a control's element, so none does here. */
const elements = new WeakMap();

class Control {
  constructor(id = '') {
    elements.set(this, Object.assign(div(), { id }));
  }
  addControl(control) {
    elements.get(this).append(elements.get(control));
  }
  removeControl(control) {
    elements.get(control).remove();
  }
}

class Button extends Control {
  static State = { ACTIVE: 0, INACTIVE: 1 };
  constructor(id) {
    super(id);
    elements.get(this).addEventListener('click', () => this.onClick());
  }
  setIcon(className) {
    elements.get(this).append(Object.assign(div(), { className }));
  }
  setToolTip() {}
  setState() {}
}

class DockingPanel {
  listeners = [];
  constructor(parent) {
    this.container = parent.appendChild(div());
    Object.assign(this.container.style, { position: 'absolute', display: 'none' });
  }
  addVisibilityListener(listener) {
    this.listeners.push(listener);
  }
  setVisible(visible) {
    this.container.style.display = visible ? 'block' : 'none';
    for (const listener of this.listeners) listener(visible);
  }
  isVisible() {
    return this.container.style.display === 'block';
  }
  uninitialize() {
    this.container.remove();
  }
}

/**
 * Positions in 16 bits, as Viewer 7.130 lays them out: four words a vertex, of which the last is the normal. A word w
 * stands for w / 65535 - 0.5, and the fragment's matrix holds the `size` and the `middle`.
 */
function quantised(positions) {
  const [low, high] = [Math.min, Math.max].map((pick) => [0, 1, 2].map((k) => pick(...positions.map((p) => p[k]))));
  const size = Math.max(...high.map((end, k) => end - low[k]));
  const middle = high.map((end, k) => (end + low[k]) / 2);
  const wordsOf = (point) => [...point.map((v, k) => Math.round(((v - middle[k]) / size + 0.5) * 65535)), 0x7fff];
  const words = Uint16Array.from(positions.flatMap(wordsOf));
  const [x, y, z] = [0, 1, 2].map((k) => (i) => words[4 * i + k] / 65535 - 0.5);
  return {
    size,
    middle,
    vb: new Float32Array(words.buffer),
    vbstride: 2,
    attributes: { position: { offset: 0, itemSize: 4, bytesPerItem: 2, normalized: true } },
    getVertexCount: () => positions.length,
    getPosition: (i, target) => Object.assign(target, { x: x(i), y: y(i), z: z(i) }),
  };
}

/**
 * `objects` are the children of the root, from dbId 2: `{ name, volume, positions, at }`, in `unit`. One may come `late`,
 * be `packed` in 16 bits, be `drawn` as other positions than it holds, be `dropped`, or have a `degenerate` fragment too.
 * `broken` names what cannot be loaded, and `scale` is that of `applyScaling`.
 * Version 7.1 lacks some getters, and 7.13 stands for 7.130. In version 8 a `lost` object has a second instance, whose
 * geometry never comes, and the instances have boxes if the model `hasBounds`. It keeps the `undocumented` getters of 7.
 */
function createModel({
  version,
  objects = [],
  unit = 'foot',
  offset = { x: 0, y: 0, z: 0 },
  sheet = false,
  ids,
  broken,
  scale = 1,
  hasBounds = false,
  undocumented = [],
  root = { name: 'Model' },
}) {
  const model = { loaded: !objects.some(({ late }) => late), is2d: () => sheet, isLoadDone: () => model.loaded, id: 1 };
  const originOf = (id, within = [0, 0, 0]) =>
    ['x', 'y', 'z'].map((key, axis) => scale * ((objects[id].at?.[axis] ?? 0) + within[axis]) - offset[key]);
  const matrixOf = (id) => [
    ...IDENTITY.slice(0, 12).map((value) => scale * (geometries[id].size ?? 1) * value),
    ...originOf(id, geometries[id].middle),
    1,
  ];
  const boxOf = (id) =>
    [Math.min, Math.max].flatMap((pick) =>
      [0, 1, 2].map(
        (axis) =>
          originOf(id)[axis] + scale * pick(...(objects[id].drawn ?? objects[id].positions).map((p) => p[axis])),
      ),
    );
  const [DEGENERATE, LOST] = [objects.length, objects.length + 1];
  const fragmentsOf = (id) => [
    id,
    ...(objects[id].degenerate ? [DEGENERATE] : []),
    ...(objects[id].lost ? [LOST] : []),
  ];
  const tree = {
    getRootId: () => 1,
    getNodeParentId: (id) => (id > 1 ? 1 : 0),
    enumNodeChildren: (id, visit) => id === 1 && objects.some((_, i) => visit(i + 2)),
    [version < 8 ? 'enumNodeFragments' : 'enumNodeInstances']: (id, visit) =>
      id > 1 && fragmentsOf(id - 2).forEach((each) => visit(each)),
  };
  const properties = (ids) =>
    ids.map((dbId) => {
      const { name, volume = '', more = [] } = objects[dbId - 2] ?? root;
      return {
        dbId,
        name,
        properties: [
          { displayName: 'Volume', displayCategory: 'Dimensions', displayValue: volume, units: 'ft^3' },
          ...more,
        ],
      };
    });
  const geometries = objects.map(({ positions, packed }) => ({
    // Version 7: a normal, then the position.
    vb: Float32Array.from(positions.flatMap((point) => [9, ...point])),
    vbstride: 4,
    ib: Uint16Array.from(positions.keys()),
    attributes: { position: { offset: 1, bytesPerItem: 4 } },
    ...(version === 8 && {
      getVertexCount: () => positions.length,
      getPosition: (i, target) => Object.assign(target, { x: positions[i][0], y: positions[i][1], z: positions[i][2] }),
      getIndices: () => null,
    }),
    ...(packed && quantised(positions)),
    ...(packed === 'without accessors' && { getPosition: null }),
  }));
  const isNotLoaded = (id) =>
    Boolean(objects[id]?.dropped) ||
    (version === 7.13 && id === DEGENERATE) ||
    (ids !== undefined && !ids.includes(id + 2));
  const getGeometry = (id) =>
    isNotLoaded(id) || objects[id]?.late === 'never' || (objects[id]?.late && !model.loaded) ? null : geometries[id];
  const writeMatrix = (id, target) => matrixOf(id).forEach((value, i) => (target.elements[i] = value));
  const data = {
    metadata: { 'distance unit': { value: unit } },
    urn: 'stand-in.svf',
    globalOffset: offset,
    loadOptions: { ids },
    fragments: { geomDataIndexes: [...objects.map((_, i) => i + 1), 0, LOST] },
  };
  const list = {
    fragments: { fragId2dbId: objects.map((_, i) => i + 2) },
    getGeometry,
    isNotLoaded,
    getOriginalWorldMatrix: writeMatrix,
    getWorldMatrix: writeMatrix,
    getOriginalWorldBounds: (id, target) => Object.assign(target, boxOf(id)),
  };
  const getBulkProperties = (ids, _, resolve, reject) =>
    broken === 'properties' ? reject() : resolve(properties(ids));
  const old = {
    getFragmentList: () => list,
    getData: () => data,
    getObjectTree: (resolve, reject) => (broken === 'tree' ? reject({}) : resolve(tree)),
    getBulkProperties,
  };
  const seven = {
    ...old,
    getGlobalOffset: () => offset,
    getPlacementTransform: () => ({ elements: IDENTITY }),
    getBulkProperties2: getBulkProperties,
    loader: {
      loadFragments: (wanted) =>
        wanted.filter((id) => objects[id].dropped && setTimeout(() => (objects[id].dropped = false), 300)).length,
    },
  };
  const newest = {
    ...seven,
    loader: { loadFragments: (wanted, flag) => void (flag === 64 && seven.loader.loadFragments(wanted)) },
  };
  const getWorldBounds = (id, target) => {
    const box = id === DEGENERATE ? [0, 0, 0, 1, 0, 0] : id === LOST ? [0, 0, 0, 1, 1, 1] : boxOf(id);
    [target.min, target.max] = [0, 3].map((at) => ({ x: box[at], y: box[at + 1], z: box[at + 2] }));
  };
  const eight = {
    getInstances: () => ({ getGeometry, getTransformWorld: writeMatrix, ...(hasBounds && { getWorldBounds }) }),
    getObjectTreeAsync: async () => tree,
    getBulkPropertiesAsync: async (ids) => properties(ids),
    getUnitString: () => (scale === 1 ? 'ft' : 'm'),
    ...Object.fromEntries(undocumented.map((name) => [name, seven[name]])),
  };
  return Object.assign(model, { 7: seven, 7.1: old, 7.13: newest, 8: eight }[version]);
}

class Viewer extends EventTarget {
  container = document.body.appendChild(div());
  toolbar = new Control();
  models = [];
  selection = [];
  prefs = new Map();
  // Only what the reference of version 8 has.
  navigation = {
    getPosition: () => ({ x: 0, y: 0, z: 9, clone: () => ({ set: (...point) => point }) }),
    getTarget: () => ({ x: 0, y: 0, z: 0 }),
    getCamera: () => ({}),
    getVerticalFov: () => 45,
    setView: (eye, target) => (this.view = { eye, target }),
    setPivotPoint: (point) => (this.pivot = point),
  };
  getCamera = () => ({ isPerspective: true, up: { x: 0, y: 1, z: 0 } });
  constructor() {
    super();
    Object.assign(this.container.style, { position: 'absolute', inset: 0 });
    this.container.append(elements.get(this.toolbar));
  }
  add(description) {
    this.models.push(createModel(description));
    this.dispatchEvent(new Event('modelAdded'));
  }
  loadExtension(options) {
    this.extension = new window.Autodesk.registered.BimCentroid(this, options);
    this.extension.load();
  }
  getVisibleModels = () => this.models;
  getAggregateSelection = () => this.selection;
  worldToClient = ({ x, y }) => ({ x: 200 + x, y: 200 - y });
  fitToView() {}
  setAggregateSelection(list) {
    this.selection = list.map(({ model, ids }) => ({ model, selection: ids }));
    this.dispatchEvent(new Event('aggregateSelection'));
  }
}

window.Autodesk = {
  registered: {},
  Viewing: {
    MODEL_ADDED_EVENT: 'modelAdded',
    PREF_CHANGED_EVENT: 'prefChanged',
    AGGREGATE_SELECTION_CHANGED_EVENT: 'aggregateSelection',
    UI: { Button, ControlGroup: Control, DockingPanel },
    Math: {
      Vector3: Object,
      Box3: Object,
      Matrix4: class {
        elements = [];
      },
    },
    theExtensionManager: { registerExtension: (name, Extension) => (window.Autodesk.registered[name] = Extension) },
    Extension: class {
      constructor(viewer, options) {
        Object.assign(this, { viewer, options });
      }
    },
  },
};
window.viewer = new Viewer();
