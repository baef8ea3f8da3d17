/** Opens models in the built-in viewer, and reads them again when the property for host volumes is changed. */
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../model/input-error.ts';
import { shownName } from '../model/source.ts';
import type { Controller } from '../panel/state/controller.ts';
import { useControllerState } from '../panel/ui/controls.tsx';
import type { BuiltinHost } from './builtin-host.ts';
import { fetchModels, ifcCopier, type Upload } from './transfer.ts';

type Loading = { text: string; share?: number } | { error: string } | null;

/** Null stands for the models that the server was started with. */
type Files = Upload[] | null;

interface Models {
  loading: Loading;
  setLoading(loading: Loading): void;
  open(files: Files): Promise<void>;
}

export function useModels(host: BuiltinHost, controller: Controller): Models {
  const [loading, setLoading] = useState<Loading>(null);
  const opening = useRef<{ turn: number; wanted: Files; shown?: Files }>({ turn: 0, wanted: null }).current;

  const open = async (files: Files): Promise<void> => {
    if (files?.length === 0) return;
    const turn = ++opening.turn;
    opening.wanted = files;
    const tell = (state: Loading): unknown => turn === opening.turn && setLoading(state);
    const text = `Reading ${files?.length === 1 ? files[0].path : 'the model'}…`;
    try {
      tell({ text });
      const { volumeProperty } = controller.state.settings;
      const { models, modelUnits } = await fetchModels(files, volumeProperty, (share) => tell({ text, share }));
      if (turn !== opening.turn) return;
      tell({ text: 'Preparing the view…' });
      if (files === opening.shown) await host.showAgain(models);
      else await host.show(models, (i) => ({ modelUnits, copyWithResults: ifcCopier(files, models, i) }));
      opening.shown = files;
      document.title = `${shownName(models[0])} – bim-centroid`;
      tell(null);
    } catch (error) {
      if (turn === opening.turn) opening.wanted = opening.shown ?? null;
      tell({ error: messageOf(error) });
    }
  };

  const { volumeProperty } = useControllerState(controller).settings;
  useLayoutEffect(() => void open(opening.wanted), [volumeProperty]);
  return { loading, setLoading, open };
}
