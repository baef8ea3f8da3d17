/** The small pieces that every tab is made of. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { capitalised, formatCount } from '../../common/text.ts';
import { messageOf } from '../../model/input-error.ts';
import { COLOURS } from '../state/colours.ts';
import type { Controller } from '../state/controller.ts';
import { Task } from '../state/signals.ts';
import { copyText } from './export.ts';

export interface Props {
  controller: Controller;
}

/** Work that ends with the component. */
export function useTask<T>(): Task<T> {
  const [task] = useState(() => new Task<T>());
  useLayoutEffect(() => task.cancel, []);
  return task;
}

interface ButtonProps {
  onClick(): unknown;
  children: ComponentChildren;
  title?: string;
  disabled?: boolean;
  'aria-label'?: string;
}

export const Link = (props: ButtonProps): VNode => <button type="button" class="bc-link" {...props} />;

export function Button({ isPrimary, ...props }: ButtonProps & { isPrimary?: boolean }): VNode {
  return <button type="button" class={isPrimary ? 'bc-button bc-primary' : 'bc-button'} {...props} />;
}

/** Sentences that put a figure in doubt, or with `isMuted` only explain it. */
export function Remarks({
  texts,
  isMuted,
}: {
  texts: (string | false | null | undefined)[];
  isMuted?: boolean;
}): VNode {
  return (
    <>
      {texts.map(
        (text) =>
          text && (
            <p key={text} class={isMuted ? 'bc-muted' : 'bc-remark'}>
              {text}
            </p>
          ),
      )}
    </>
  );
}

/** A count that is also a filter, and whose swatch is the legend of a colour. */
export function Chip(props: {
  value: string;
  text: string;
  title?: string;
  chosen: string[];
  onChange(chosen: string[]): void;
}): VNode {
  const { value, text, title, chosen, onChange } = props;
  const isOn = chosen.includes(value);
  const toggle = (): void => onChange(isOn ? chosen.filter((other) => other !== value) : [...chosen, value]);
  return (
    <button type="button" class="bc-chip" aria-pressed={isOn} title={title} onClick={toggle}>
      <Swatch value={value} />
      {text}
    </button>
  );
}

export function Swatch({ value }: { value: string }): VNode {
  return <span class="bc-swatch" style={{ background: COLOURS[value] }} />;
}

/** A status or a verdict. The word carries the meaning, and the colour only repeats it. */
export function Badge({ value, title }: { value: string; title?: string }): VNode {
  return (
    <span class="bc-badge" title={title}>
      <Swatch value={value} />
      {value}
    </span>
  );
}

/** A word beside a figure that says why it is less than sure. */
export function Doubt({ word, title }: { word: string | null; title?: string }): VNode | null {
  return word ? (
    <span class="bc-badge bc-doubt" title={title}>
      {word}
    </span>
  ) : null;
}

/** `unit` is that of the text, and is given where the figure is shown in another. */
export function CopyButton({ label, text, unit }: { label: string; text: string; unit?: string }): VNode {
  const inUnit = unit ? ` (${unit})` : '';
  const [outcome, setOutcome] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(''), 1500);
    return () => clearTimeout(timer);
  }, [outcome]);
  const copy = async (): Promise<void> => setOutcome((await copyText(text)) ? `Copied${inUnit}` : 'Not allowed');
  return (
    <button
      type="button"
      class="bc-copy"
      aria-label={`Copy ${label}${inUnit}`}
      title={`Copy ${label}${inUnit}`}
      onClick={copy}
    >
      {outcome || (
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1" />
        </svg>
      )}
    </button>
  );
}

export function Switch(props: { label: string; checked: boolean; onChange(checked: boolean): void }): VNode {
  return (
    <label class="bc-switch">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

export function Choice<T extends string>(props: {
  label: string;
  value: T;
  options: [value: T, text: string][];
  onChange(value: T): void;
}): VNode {
  return (
    <label class="bc-field">
      <span>{props.label}</span>
      <select value={props.value} onChange={(event) => props.onChange(event.currentTarget.value as T)}>
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Text that is taken on Enter or on leaving. If `onCommit` throws, its message is shown and the text stays. */
export function TextInput(props: {
  label: string;
  value: string;
  placeholder?: string;
  numeric?: boolean;
  /** A choice that belongs to the text. Going there is not yet leaving. */
  unit?: VNode;
  onCommit(text: string): void;
}): VNode {
  const [draft, setDraft] = useState<{ text: string; error?: string } | null>(null);
  const commit = (text: string): void => {
    try {
      props.onCommit(text.trim());
      setDraft(null);
    } catch (error) {
      setDraft({ text, error: capitalised(messageOf(error)) });
    }
  };
  const [input, unit] = [useRef<HTMLInputElement>(null), useRef<HTMLSpanElement>(null)];
  const leave = ({ relatedTarget }: FocusEvent): void => {
    const stays = relatedTarget === input.current || unit.current?.contains(relatedTarget as Node | null);
    if (draft && !stays) commit(draft.text);
  };
  return (
    <>
      <input
        ref={input}
        type="text"
        class={props.numeric ? 'bc-numeric' : undefined}
        inputMode={props.numeric ? 'decimal' : undefined}
        aria-label={props.label}
        aria-invalid={!!draft?.error}
        placeholder={props.placeholder}
        value={draft?.text ?? props.value}
        onInput={(event) => setDraft({ text: event.currentTarget.value })}
        onBlur={leave}
        onKeyDown={({ key }) => key === 'Enter' && draft && commit(draft.text)}
      />
      {props.unit && (
        <span ref={unit} class="bc-unit" onFocusOut={leave}>
          {props.unit}
        </span>
      )}
      {draft?.error && <Notice kind="error">{draft.error}.</Notice>}
    </>
  );
}

export function Notice({
  kind = 'warning',
  children,
}: {
  kind?: 'warning' | 'error';
  children: ComponentChildren;
}): VNode {
  return (
    <div class={`bc-notice bc-${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

/** What fills a tab that has no figures to show. */
export function Placeholder({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="bc-placeholder">
      <svg viewBox="-12 -12 24 24" aria-hidden="true">
        <circle r="10" />
        <path d={quarters(10)} />
      </svg>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

/** With a `title`, the task is not the measuring of elements. */
export function Progress({
  task,
  title,
  onCancel = task.cancel,
}: {
  task: Task<unknown>;
  title?: string;
  onCancel?(): void;
}): VNode {
  const { done = 0, total = 0 } = task.now.progress ?? {};
  return (
    <Placeholder title={title ?? 'Measuring…'}>
      {total > 0 ? <progress aria-label="Progress" value={done} max={total} /> : <progress aria-label="Progress" />}
      {!title && (
        <p>{total > 0 ? `${formatCount(done)} of ${formatCount(total)} elements` : 'Waiting for the model'}</p>
      )}
      <Button onClick={onCancel}>Cancel</Button>
    </Placeholder>
  );
}

/** A section that opens on demand, and is not built before that. */
export function Disclosure(props: {
  summary: ComponentChildren;
  class?: string;
  children: () => ComponentChildren;
}): VNode {
  const [open, setOpen] = useState(false);
  return (
    <details class={props.class} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{props.summary}</summary>
      {open && props.children()}
    </details>
  );
}

export function RemoveButton({ label, onClick }: { label: string; onClick(): void }): VNode {
  return (
    <button type="button" class="bc-copy" aria-label={label} title="Remove" onClick={onClick}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d="M4 4l8 8M12 4l-8 8" />
      </svg>
    </button>
  );
}

/** The path of the two filled quarters of the symbol for a centre of gravity. */
export function quarters(r: number): string {
  return `M0 0V${-r}A${r} ${r} 0 0 1 ${r} 0ZM0 0V${r}A${r} ${r} 0 0 1 ${-r} 0Z`;
}
