/** What lies over the view: the toolbar, the way up to a group, and the opening of files. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../model/input-error.ts';
import { shownNames } from '../model/source.ts';
import type { Controller } from '../panel/state/controller.ts';
import type { BuiltinHost } from './builtin-host.ts';
import { droppedUploads, uploadsOf } from './transfer.ts';
import { useModels } from './use-models.ts';

export function Tools({ host, controller }: { host: BuiltinHost; controller: Controller }): VNode {
  const [, refresh] = useState({});
  const { loading, setLoading, open } = useModels(host, controller);
  const [dragging, setDragging] = useState(false);
  const picker = useRef<HTMLInputElement>(null);

  const pick = (folder: boolean): void => {
    Object.assign(picker.current!, { value: '', webkitdirectory: folder }).click();
  };
  const fit = (): void => host.fit(host.selection());
  const isolate = (): void => {
    host.isolate(host.isIsolated || host.selection().length === 0 ? null : host.selection(), 'own');
    refresh({});
  };

  useLayoutEffect(() => {
    host.on('selection', () => refresh({}));
    addEventListener('keydown', ({ key, ctrlKey, metaKey, altKey, target }) => {
      if (ctrlKey || metaKey || altKey || (target as Element).matches('input:not([type=checkbox])')) return;
      if (key === 'Escape') host.select([]);
      if (key.toLowerCase() === 'f') fit();
      if (key.toLowerCase() === 'i') isolate();
    });
    addEventListener('dragover', (event) => {
      event.preventDefault();
      setDragging(!!event.dataTransfer?.types.includes('Files'));
    });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget || setDragging(false));
    addEventListener('drop', (event) => {
      event.preventDefault();
      setDragging(false);
      droppedUploads(event.dataTransfer!).then(open, (error) => setLoading({ error: messageOf(error) }));
    });
  }, []);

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
          onChange={(event) => open(uploadsOf(event.currentTarget.files!))}
        />
        <button type="button" title="IFC, glTF, STL or OBJ" onClick={() => pick(false)}>
          Open file…
        </button>
        <button type="button" title="An SVF, or a glTF with its companion files" onClick={() => pick(true)}>
          Open folder…
        </button>
        <h1>{host.sources.length > 0 && <span>{shownNames(host.sources).join(', ')}</span>}</h1>
        <div role="group" aria-label="View">
          <button type="button" title="Frame the selection, or everything (F)" onClick={fit}>
            Fit
          </button>
          <button
            type="button"
            title="Show only the selection (I)"
            aria-pressed={host.isIsolated}
            disabled={!host.isIsolated && host.selection().length === 0}
            onClick={isolate}
          >
            Isolate
          </button>
        </div>
      </header>
      {dragging && <div class="card">Drop a model to open it. It stays on this computer.</div>}
      {!dragging && loading && 'text' in loading && (
        <div class="card" role="status">
          {loading.text}
          {loading.share === undefined ? (
            <progress aria-label="Reading" />
          ) : (
            <progress aria-label="Reading" value={loading.share} />
          )}
        </div>
      )}
      {!dragging && loading && 'error' in loading && (
        <div class="card" role="alert">
          {loading.error}
          <button type="button" onClick={() => setLoading(null)}>
            Close
          </button>
        </div>
      )}
      <footer>
        {groups.length > 0 && (
          <nav aria-label="Groups">
            {groups.slice(0, 4).map(({ model, group }) => (
              <button key={group.id} type="button" onClick={() => host.select([{ model, ids: [group.id] }])}>
                <span>Select all of</span> {group.name}
              </button>
            ))}
          </nav>
        )}
        <p>Drag to orbit · right-drag to pan · scroll to zoom · Ctrl-click to add · Esc to clear</p>
      </footer>
    </>
  );
}
