/** Saves the Model tab's columns, conditions, groups and units under a name, and opens, imports and exports such take-offs. */
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../../model/input-error.ts';
import { parseTemplate } from '../../../../model/template.ts';
import { assign } from '../../../state/signals.ts';
import { asSaved, queryOf, savedTakeOffs, storeTakeOff, templateOf, type Saved } from '../../../state/take-offs.ts';
import { Button, Link, Notice, Remarks, RemoveButton } from '../../controls.tsx';
import { download } from '../../export.ts';
import type { Choosing } from './chosen.tsx';

const exportSaved = (saved: Saved): void => download(`${saved.name}.json`, `${JSON.stringify(saved, null, 2)}\n`);

/** Null where the browser keeps none. */
function stored(): Saved[] | null {
  try {
    return savedTakeOffs();
  } catch {
    return null;
  }
}

const summaryOf = ({ groupBy = [], where = [], material = [], column = [] }: Saved): string =>
  [groupBy.length > 0 && `by ${groupBy.join(', ')}`, ...where, ...material, ...column].filter(Boolean).join(' · ');

export function SavedTakeOffs({ controller, query }: Choosing): VNode {
  const [name, setName] = useState('');
  const [list, setList] = useState(stored);
  const [message, setMessage] = useState('');
  const picker = useRef<HTMLInputElement>(null);
  const close = (): unknown => (controller.state.chooser = null);
  const store = (key: string, saved: Saved | null): void => {
    try {
      storeTakeOff(key, saved);
    } catch (error) {
      setMessage(`This could not be stored: ${messageOf(error)}`);
    }
    setList(stored());
  };
  const save = (event: Event): void => {
    event.preventDefault();
    const saved = asSaved(name.trim(), templateOf(query, controller.state, controller.units));
    if (list) store(saved.name, saved);
    else exportSaved(saved);
    setName('');
  };
  const open = (saved: Saved): void => {
    const { query: chosen, units, switches, unused } = queryOf(saved);
    assign(query, chosen);
    assign(controller.state, switches);
    if (units && units !== controller.units) controller.changeSettings({ units });
    if (unused.length === 0) close();
    else
      setMessage(
        `“${saved.name}” is open, but without its ${unused.join(', ')}, which only the command takes from it.`,
      );
  };
  const importFile = async (input: HTMLInputElement): Promise<void> => {
    const [file] = input.files ?? [];
    try {
      const template = await parseTemplate(new Uint8Array(await file.arrayBuffer()));
      let own = template.name ?? file.name.replace(/\.json$/i, '');
      const isRival = (other: Saved): boolean =>
        other.name === own && JSON.stringify(other) !== JSON.stringify(asSaved(own, template.options));
      while (list?.some(isRival)) own += ' (imported)';
      if (list) store(own, asSaved(own, template.options));
      open(asSaved(own, template.options));
    } catch (error) {
      setMessage(`Cannot use ${file.name}: ${messageOf(error)}.`);
    }
    input.value = '';
  };

  const isTaken = list?.some((other) => other.name === name.trim());
  return (
    <>
      {message && <Notice>{message}</Notice>}
      <section>
        <form class="bc-line" onSubmit={save}>
          <input
            type="text"
            aria-label="Name of the take-off"
            placeholder="Name this take-off"
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
          <button type="submit" class="bc-button" disabled={!name.trim()}>
            {!list ? 'Export' : isTaken ? 'Replace' : 'Save'}
          </button>
        </form>
        <Remarks
          isMuted
          texts={[
            'It keeps the columns, conditions, material, groups and units. Export it to run it on another model with --template.',
          ]}
        />
        <Remarks
          texts={[
            (!!query.search.trim() || query.bin !== null) &&
              'The search and the histogram are not saved. Choose a condition under Properties instead.',
            !list && 'This browser keeps no take-offs, so they can only be exported and imported.',
          ]}
        />
      </section>
      <div class="bc-scroll" role="group" aria-label="Saved take-offs">
        {list?.length === 0 && <p class="bc-muted bc-none">None is saved yet.</p>}
        {list?.map((saved) => (
          <section key={saved.name} class="bc-saved">
            <div class="bc-line">
              <strong>{saved.name}</strong>
              <Link aria-label={`Open ${saved.name}`} onClick={() => open(saved)}>
                Open
              </Link>
              <Link aria-label={`Export ${saved.name}`} onClick={() => exportSaved(saved)}>
                Export
              </Link>
              <RemoveButton label={`Remove ${saved.name}`} onClick={() => store(saved.name, null)} />
            </div>
            <p class="bc-muted">{summaryOf(saved)}</p>
          </section>
        ))}
      </div>
      <footer>
        <input
          ref={picker}
          type="file"
          accept=".json"
          aria-label="Take-off file"
          hidden
          onChange={(event) => importFile(event.currentTarget)}
        />
        <Button onClick={() => picker.current!.click()}>Import</Button>
        <Button isPrimary onClick={close}>
          Done
        </Button>
      </footer>
    </>
  );
}
