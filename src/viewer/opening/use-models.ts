/** Opens models in the built-in viewer, and reads them again when the property for host volumes is changed. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Opened } from '../../browser/file-tasks.ts';
import { messageOf } from '../../model/input-error.ts';
import { freeName, shownName, type SourceModel } from '../../model/source.ts';
import type { Controller } from '../../panel/state/controller.ts';
import type { BuiltinHost } from '../builtin-host.ts';
import { SeveralViews } from './in-worker.ts';
import { readSource, type Read, type Source } from './read-source.ts';

type Loading =
  | { text: string; share?: number; isAside?: boolean; cancel?: () => void }
  | { error: string; views?: Opened[]; isAdded?: boolean }
  | null;

export interface Models {
  loading: Loading;
  setLoading(loading: Loading): void;
  /** In the place of what is on show, or beside it. */
  open(source: Source, isAdded?: boolean): Promise<void>;
}

interface Opening {
  wanted: Source[];
  task?: AbortController;
  shown?: { sources: Source[]; reads: Read[]; volumeProperty: string };
}

/** Two revisions often have one file name. */
function modelsOf(reads: Read[]): SourceModel[] {
  const names: string[] = [];
  return reads
    .flatMap(({ models }) => models)
    .map((model) => {
      names.push(freeName(model.name, names));
      return names.at(-1) === model.name ? model : { ...model, name: names.at(-1)!, fileName: model.name };
    });
}

export function useModels(host: BuiltinHost, controller: Controller, first: Source): Models {
  const [loading, setLoading] = useState<Loading>(null);
  const opening = useRef<Opening>({ wanted: [first] }).current;

  /** To the models on show, which must not keep the host volumes of a property that is no longer set. */
  const goBack = (): void => {
    const { shown, task } = opening;
    task?.abort();
    setLoading(null);
    opening.wanted = shown?.sources ?? [first];
    if (shown?.volumeProperty !== controller.settings.volumeProperty) void show(opening.wanted);
  };

  const show = async (sources: Source[]): Promise<void> => {
    opening.task?.abort();
    const { signal } = (opening.task = new AbortController());
    opening.wanted = sources;
    const tell = (state: Loading): unknown => signal.aborted || setLoading(state);
    const [{ shown }, { volumeProperty }, last] = [opening, controller.settings, sources.at(-1)!];
    const isAgain = sources === shown?.sources;
    const name = last !== 'server' && last.files.length === 1 ? last.files[0].name : 'the model';
    const reading = {
      text: `Reading ${name}…`,
      cancel: isAgain || last === first ? undefined : goBack,
      isAside: false,
    };
    const isAdded = !isAgain && sources.length > 1;
    const [preview, endPreview] = host.startPreview(() => (reading.isAside = true));
    signal.addEventListener('abort', endPreview);
    try {
      tell(reading);
      const reads = isAdded && shown?.volumeProperty === volumeProperty ? [...shown.reads] : [];
      for (const source of sources.slice(reads.length))
        reads.push(
          await readSource(
            source,
            volumeProperty,
            (share) => tell({ ...reading, share }),
            signal,
            isAgain || isAdded ? undefined : preview,
          ),
        );
      if (signal.aborted) return;
      tell({ text: 'Preparing the view…', isAside: reading.isAside });
      const models = modelsOf(reads);
      const said = reads.flatMap(({ models, saidOf }) => models.map((_, i) => saidOf(i)));
      // What the user has said of the models that stay holds on.
      const kept = isAdded ? host.models() : [];
      await (isAgain ? host.showAgain(models) : host.show(models, (i) => kept[i] ?? said[i]));
      opening.shown = { sources, reads, volumeProperty };
      document.title = `${shownName(models[0])} – bim-centroid`;
      const { unread = [] } = reads.at(-1)!;
      tell(unread.length > 0 && !isAgain ? { error: unread.join('\n') } : null);
    } catch (error) {
      if (!signal.aborted) opening.wanted = opening.shown?.sources ?? [first];
      const views = error instanceof SeveralViews ? error.views : undefined;
      tell({ error: messageOf(error), views: views?.map((view) => ({ ...(last as Opened), view })), isAdded });
    } finally {
      endPreview();
    }
  };

  const open: Models['open'] = async (source, isAdded) => {
    if (source === 'server' || source.files.length > 0)
      await show([...((isAdded && opening.shown?.sources) || []), source]);
  };

  const { volumeProperty } = controller.settings;
  useLayoutEffect(() => void show(opening.wanted), [volumeProperty]);
  return { loading, setLoading, open };
}
