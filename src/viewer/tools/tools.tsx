/** What lies over the view: the opening of files, the toolbar, and the way up to a group. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { plural } from '../../common/text.ts';
import { messageOf } from '../../model/input-error.ts';
import { shownNames } from '../../model/source.ts';
import type { Controller } from '../../panel/state/controller.ts';
import type { BuiltinHost } from '../builtin-host.ts';
import { droppedFiles, namedFilesOf } from '../opening/chosen-files.ts';
import type { Source } from '../opening/read-source.ts';
import { useModels, type Models } from '../opening/use-models.ts';
import { Directions } from './directions.tsx';
import { SectionBar, Toolbar } from './toolbar.tsx';

export function Tools({
  host,
  controller,
  first,
}: {
  host: BuiltinHost;
  controller: Controller;
  first: Source;
}): VNode {
  const [, refresh] = useState({});
  const models = useModels(host, controller, first);
  const { open, setLoading } = models;
  const [dragging, setDragging] = useState(false);
  const picker = useRef<HTMLInputElement>(null);

  const isAdding = useRef(false);
  const pick = (folder: boolean, isAdded = false): void => {
    isAdding.current = isAdded;
    Object.assign(picker.current!, { value: '', webkitdirectory: folder }).click();
  };

  useLayoutEffect(() => {
    for (const event of ['selection', 'shown', 'section'] as const) host.on(event, () => refresh({}));
    addEventListener('dragover', (event) => {
      event.preventDefault();
      setDragging(!!event.dataTransfer?.types.includes('Files'));
    });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || setDragging(false));
    addEventListener('drop', (event) => {
      event.preventDefault();
      setDragging(false);
      droppedFiles(event.dataTransfer!).then(
        (files) => open({ files }),
        (error) => setLoading({ error: messageOf(error) }),
      );
    });
  }, []);

  const isOfFolders = host.sources.every(
    ({ name, fileName = name }) => !/\.(ifc|ifczip|glb|gltf|stl|obj)$/i.test(fileName),
  );
  const groups = host.groupsAround();
  return (
    <>
      <header>
        <input
          ref={picker}
          type="file"
          multiple
          hidden
          aria-label="Model files"
          onChange={(event) => open({ files: namedFilesOf(event.currentTarget.files!) }, isAdding.current)}
        />
        <button type="button" title="IFC, glTF, STL or OBJ. It stays on this computer." onClick={() => pick(false)}>
          Open file…
        </button>
        <button type="button" title="An SVF, or a glTF with its companion files" onClick={() => pick(true)}>
          Open folder…
        </button>
        {host.sources.length > 0 && (
          <button
            type="button"
            title="Another revision to compare, or another part of the building"
            onClick={() => pick(isOfFolders, true)}
          >
            Add {isOfFolders ? 'folder' : 'file'}…
          </button>
        )}
        <h1>{host.sources.length > 0 && <span>{shownNames(host.sources).join(', ')}</span>}</h1>
        <Toolbar host={host} />
      </header>
      {host.section && <SectionBar host={host} section={host.section} />}
      {dragging ? (
        <div class="card">Drop a model to open it. It stays on this computer.</div>
      ) : (
        <LoadingCard {...models} />
      )}
      <footer>
        <div>
          {groups.length > 0 && (
            <nav aria-label="Groups">
              <p aria-hidden="true">Select all of</p>
              {groups.slice(0, 4).map(({ model, group }) => (
                <button
                  key={group.id}
                  type="button"
                  aria-label={`Select all of ${group.name}`}
                  title={group.name}
                  onClick={() => host.select([{ model, ids: [group.id] }])}
                >
                  {group.name}
                </button>
              ))}
            </nav>
          )}
          {host.hiddenCount > 0 && <p>{plural(host.hiddenCount, 'element')} hidden</p>}
          <p class="hint">Drag to orbit · right-drag to pan · scroll to zoom · Ctrl-click to add · Esc to clear</p>
        </div>
        <Directions host={host} />
      </footer>
    </>
  );
}

/** How far the reading of a model is, or why it has stopped. */
function LoadingCard({ loading, setLoading, open }: Models): VNode | null {
  if (!loading) return null;
  if ('error' in loading)
    return (
      <div class="card" role="alert">
        {loading.error}
        {loading.views?.map((each) => (
          <button key={each.view} type="button" onClick={() => open(each, loading.isAdded)}>
            {each.view}
          </button>
        ))}
        <button type="button" onClick={() => setLoading(null)}>
          Close
        </button>
      </div>
    );
  return (
    <div class={loading.isAside ? 'card aside' : 'card'} role="status">
      {loading.text}
      {loading.share === undefined ? (
        <progress aria-label="Reading" />
      ) : (
        <progress aria-label="Reading" value={loading.share} />
      )}
      {loading.cancel && (
        <button type="button" onClick={loading.cancel}>
          Cancel
        </button>
      )}
    </div>
  );
}
