import { hostVolume, type HostVolume } from '../../report/source.ts';
import { figure, references, remembered, text, type IfcFile } from './ifc-file.ts';
import { unitSize } from './ifc-units.ts';

export interface Volumes {
  hostVolume: HostVolume | null;
  grossVolume: number | null;
  /** One had to be passed over for its unit. */
  unknownUnit: boolean;
}

// Without case, spaces or hyphens. Earlier names win.
const NET = ['netvolume', 'nettovolumen', 'volume', 'volumen'];
const GROSS = ['grossvolume', 'bruttovolumen'];

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** Returns a look-up of the volumes that a product states, as quantities or as properties. */
export function volumeReader(
  file: IfcFile,
  projectUnit: number | null,
  volumeProperty?: string,
): (id: number) => Volumes {
  const netNames = volumeProperty ? [plain(volumeProperty)] : NET;
  const sets = file.relations('IfcRelDefinesByProperties', 'RelatedObjects', 'RelatingPropertyDefinition');
  const candidates = new Set([...file.ids('IfcQuantityVolume'), ...file.ids('IfcPropertySingleValue')]);

  const read = remembered((id) => {
    const line = file.line(id);
    const name = plain(text(line.Name) ?? '');
    const value = figure(line.VolumeValue ?? line.NominalValue);
    if (!value || !(netNames.includes(name) || GROSS.includes(name))) return [];
    // A bare number that happens to be called "Volume" has no unit to go by.
    const isVolume = 'VolumeValue' in line || (line.NominalValue as { name?: string }).name === 'IFCVOLUMEMEASURE';
    const unit = line.Unit
      ? unitSize(file, file.follow(line.Unit)[0])
      : isVolume || volumeProperty
        ? (projectUnit ?? 1)
        : NaN;
    return [
      { name, isQuantity: 'VolumeValue' in line, volume: unit ? hostVolume(value, unit) : null, unknownUnit: !unit },
    ];
  });
  const inSet = remembered((id) => {
    const { Quantities, HasProperties } = file.line(id);
    return references(Quantities ?? HasProperties)
      .filter((member) => candidates.has(member))
      .flatMap(read);
  });

  return (id) => {
    const stated = (sets.get(id) ?? []).flatMap(inSet).sort((a, b) => Number(b.isQuantity) - Number(a.isQuantity));
    const first = (names: string[]): HostVolume | null =>
      names.flatMap((wanted) => stated.filter(({ name, volume }) => name === wanted && volume))[0]?.volume ?? null;
    const [net, gross] = [first(netNames), first(GROSS)];
    const host = net ?? (volumeProperty ? null : gross);
    return {
      hostVolume: host,
      grossVolume: net && gross && gross.value,
      unknownUnit: !host && stated.some(({ unknownUnit }) => unknownUnit),
    };
  };
}
