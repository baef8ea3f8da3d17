/* global window, document */
// As much of the Autodesk Viewer as the extension uses: version 7 as it was measured, 8 as Autodesk's guide has it.
// It lets the adapters be tested where the real one is absent, and proves nothing about the real one.

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
const div = () => document.createElement('div');

class Control {
  container = div();
  addControl(control) {
    this.container.append(control.container);
  }
  removeControl(control) {
    control.container.remove();
  }
}

class Button extends Control {
  static State = { ACTIVE: 0, INACTIVE: 1 };
  constructor() {
    super();
    this.container.append(div());
    this.container.addEventListener('click', () => this.onClick());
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

/** `objects` are the children of the root, from dbId 2: `{ name, volume, positions, at, late }`, in `unit`. */
function createModel({ version, objects = [], unit = 'foot', offset = { x: 0, y: 0, z: 0 }, sheet = false }) {
  const model = { loaded: !objects.some(({ late }) => late), is2d: () => sheet, isLoadDone: () => model.loaded, id: 1 };
  const matrixOf = (id) => [
    ...IDENTITY.slice(0, 12),
    ...['x', 'y', 'z'].map((key, axis) => (objects[id].at?.[axis] ?? 0) - offset[key]),
    1,
  ];
  const tree = {
    getRootId: () => 1,
    getNodeParentId: (id) => (id > 1 ? 1 : 0),
    enumNodeChildren: (id, visit) => id === 1 && objects.some((_, i) => visit(i + 2)),
    [version === 7 ? 'enumNodeFragments' : 'enumNodeInstances']: (id, visit) => id > 1 && visit(id - 2),
  };
  const properties = (ids) =>
    ids.map((dbId) => {
      const { name = 'Model', volume = '' } = objects[dbId - 2] ?? {};
      return {
        dbId,
        name,
        properties: [{ displayName: 'Volume', displayCategory: 'Dimensions', displayValue: volume, units: 'ft^3' }],
      };
    });
  const geometries = objects.map(({ positions }) => ({
    // Version 7: a normal, then the position.
    vb: Float32Array.from(positions.flatMap((point) => [9, ...point])),
    vbstride: 4,
    ib: Uint16Array.from(positions.keys()),
    attributes: { position: { offset: 1 } },
    getVertexCount: () => positions.length,
    getPosition: (i, target) => Object.assign(target, { x: positions[i][0], y: positions[i][1], z: positions[i][2] }),
    getIndices: () => null,
  }));
  const getGeometry = (id) =>
    objects[id].late === 'never' || (objects[id].late && !model.loaded) ? null : geometries[id];
  const writeMatrix = (id, target) => matrixOf(id).forEach((value, i) => (target.elements[i] = value));
  const seven = {
    getFragmentList: () => ({ getGeometry, getOriginalWorldMatrix: writeMatrix, getWorldMatrix: writeMatrix }),
    getData: () => ({ metadata: { 'distance unit': { value: unit } }, urn: 'stand-in.svf' }),
    getGlobalOffset: () => offset,
    getPlacementTransform: () => ({ elements: IDENTITY }),
    getObjectTree: (resolve) => resolve(tree),
    getBulkProperties2: (ids, _, resolve) => resolve(properties(ids)),
  };
  const eight = {
    getInstances: () => ({ getGeometry, getTransformWorld: writeMatrix }),
    getObjectTreeAsync: async () => tree,
    getBulkPropertiesAsync: async (ids) => properties(ids),
    getUnitString: () => 'ft',
  };
  return Object.assign(model, version === 7 ? seven : eight);
}

class Viewer extends EventTarget {
  container = document.body.appendChild(div());
  toolbar = new Control();
  models = [];
  selection = [];
  navigation = {
    getPosition: () => ({ x: 0, y: 0, z: 9 }),
    getTarget: () => ({ x: 0, y: 0, z: 0 }),
    getCamera: () => ({}),
  };
  constructor() {
    super();
    Object.assign(this.container.style, { position: 'absolute', inset: 0 });
    this.container.append(this.toolbar.container);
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
    AGGREGATE_SELECTION_CHANGED_EVENT: 'aggregateSelection',
    UI: { Button, ControlGroup: Control, DockingPanel },
    Math: {
      Vector3: Object,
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
