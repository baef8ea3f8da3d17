/** Finds the net and gross volumes that the authoring program wrote into an IFC file. */
import type { Note } from '../../common/notes.ts';
import { hostVolume, type HostVolume, type Stated } from '../../model/source.ts';
import { plainName, type Definitions, type Member } from './ifc-definitions.ts';
import type { IfcFile } from './ifc-file.ts';
import { unitSizeOf } from './ifc-units.ts';
import { figure, typeName } from './step/attributes.ts';

/** The notes tell of a figure that had to be passed over for its unit, and of figures that disagree. */
export interface Volumes extends Pick<Stated, 'volume' | 'otherVolumes' | 'grossVolume'> {
  /** No net volume is stated, so `volume` is the gross one. */
  isGross: boolean;
  notes: Note[];
}

interface Candidate {
  name: string;
  isQuantity: boolean;
  volume: HostVolume | null;
  unknownUnit: boolean;
}

// Without case, spaces or hyphens. Earlier names win.
const NET = ['netvolume', 'nettovolumen', 'volume', 'volumen'];
const GROSS = ['grossvolume', 'bruttovolumen'];

/** Two figures within this share are one volume, rounded differently. */
const SAME_FIGURE = 0.01;

const isSame = (a: HostVolume, b: HostVolume): boolean => Math.abs(a.value / b.value - 1) < SAME_FIGURE;

/** Returns a look-up of the volumes that a product states, as quantities or as properties. */
export function volumeReader(
  file: IfcFile,
  { membersNamed }: Definitions,
  projectUnit: number | null,
  volumeProperty?: string,
): (id: number) => Volumes {
  const netNames = volumeProperty ? [plainName(volumeProperty)] : NET;
  const allNames = [...netNames, ...GROSS];

  const read = ({ name, line }: Member): Candidate[] => {
    const value = figure(line.VolumeValue ?? line.NominalValue);
    if (!value) return [];
    // A bare number that happens to be called "Volume" has no unit to go by.
    const isVolume = 'VolumeValue' in line || typeName(line.NominalValue) === 'IFCVOLUMEMEASURE';
    const unit = unitSizeOf(file, line, isVolume || volumeProperty ? (projectUnit ?? 1) : NaN);
    return [
      { name, isQuantity: 'VolumeValue' in line, volume: unit ? hostVolume(value, unit) : null, unknownUnit: !unit },
    ];
  };

  return (id) => {
    const stated = membersNamed(id, allNames).flatMap(read);
    // Some exporters state one name twice, once in the wrong unit. The figure that others bear out is taken.
    const echoes = ({ volume }: Candidate): number =>
      stated.filter((other) => volume && other.volume && isSame(other.volume, volume)).length;
    const ranked = stated.toSorted((a, b) => Number(b.isQuantity) - Number(a.isQuantity) || echoes(b) - echoes(a));
    const figuresOf = (names: string[]): HostVolume[] => {
      const best = names.find((wanted) => ranked.some(({ name, volume }) => name === wanted && volume));
      const all = ranked.flatMap(({ name, volume }) => (name === best && volume ? [volume] : []));
      return all.filter((volume, i) => !all.slice(0, i).some((earlier) => isSame(volume, earlier)));
    };
    const [net, gross] = [figuresOf(netNames), figuresOf(GROSS)];
    const [host, ...otherVolumes] = net.length > 0 || volumeProperty ? net : gross;
    const notes: Note[] = otherVolumes.length > 0 ? ['several-host-volumes'] : [];
    if (!host && stated.some(({ unknownUnit }) => unknownUnit)) notes.push('host-unit-unknown');
    const grossVolume = net.length > 0 && gross.length > 0 ? gross[0].value : null;
    return { volume: host ?? null, otherVolumes, grossVolume, isGross: !!host && net.length === 0, notes };
  };
}
