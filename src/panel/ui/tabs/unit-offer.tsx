/** Names the unit that the selection is, or is a part of, and offers the whole. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatCount } from '../../../common/text.ts';
import { commonAssemblyOf, markOf } from '../../../report/assemblies.ts';
import type { Reading } from '../../state/reading.ts';
import type { Props } from '../controls.tsx';

export function UnitOffer({ controller: { engine, host }, reading }: Props & { reading: Reading }): VNode | null {
  const { findings, assembly, rest } = useMemo(() => {
    const findings = reading.entries.map(({ finding }) => finding);
    const assembly = commonAssemblyOf(findings);
    return { findings, assembly, rest: assembly && engine.restOf(findings)[0] };
  }, [reading]);
  if (!assembly) return null;
  if (!rest)
    return findings.length > 1 || assembly.mark ? <p class="bc-muted">The whole of {markOf(assembly)}</p> : null;
  const ids = [...findings.map(({ element }) => element.id), ...rest.ids];
  return (
    <p>
      Part of {markOf(assembly)}.{' '}
      <button type="button" class="bc-link" onClick={() => host.select([{ model: rest.model, ids }])}>
        Select all its {formatCount(ids.length)} members
      </button>
    </p>
  );
}
