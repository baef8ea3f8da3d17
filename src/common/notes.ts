/** Every code in a row's `notes`: its sentence, the figure that it touches, and how gravely. */

/** What touches the volume touches the mass too. `host` is the comparison with the host. */
export type Figure = 'volume' | 'mass' | 'host';

/**
 * The least grave first. With a `warning` the figure holds within its stated error. With `doubt` something contradicts it,
 * or could not be checked. A `partial` figure leaves something out.
 */
export const SEVERITIES = ['info', 'warning', 'assumed', 'doubt', 'partial'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Meaning {
  figure: Figure;
  severity: Severity;
  /** The words after "2 elements", where a total names the elements that it is true of. */
  phrase?: string;
}

type Described = Meaning & { sentence: string };

function notesOn<Code extends string>(
  figure: Figure,
  severity: Severity,
  words: Record<Code, string | [sentence: string, phrase: string]>,
): Record<Code, Described> {
  const described = Object.entries<string | string[]>(words).map(([code, own]) => {
    const [sentence, phrase] = [own].flat();
    return [code, { figure, severity, sentence, phrase }];
  });
  return Object.fromEntries(described);
}

const NOTES = {
  ...notesOn('volume', 'info', {
    seams: 'Faces meet in T-junctions or hairline cracks, which change nothing.',
    cavity: 'A cavity or bore is taken off the volume.',
    clearance: 'The space that the model keeps free around it is left out.',
  }),
  ...notesOn('volume', 'warning', {
    'flipped-faces': 'Some faces were wound the wrong way, and were turned.',
    'inside-out': 'A solid was inside out, and was turned.',
    'duplicate-faces': 'Faces were present twice, and count once.',
    'inner-faces': 'Stray faces in or on a solid add nothing, and were left out.',
    collapsed: 'Bars so thin that the export drew them flat add no volume.',
    capped: 'The mesh is open: flat holes were capped, each in its own plane.',
    gap: 'The mesh is open along a gap that is not flat, so the surface there is estimated.',
    'loose-sheets': 'Open sheets beside or in the solids enclose nothing, and add no volume.',
    'nested-inside-out': 'A shell inside an inside-out solid is taken as a cavity, but may be a second solid.',
    'inward-tube': 'An open tube that faces inwards is taken as a solid, but may be only the wall of a hole.',
    'likely-bore': 'An open shell within a solid is taken as its bore, but may be a second solid.',
    'solid-or-cavity': 'A shell within a solid has no clear winding, so it may be a cavity or a second solid.',
    'void-through-face': 'An inside-out shell lies partly in a solid. It may be a void cut from it, or a second solid.',
    'crossed-faces': 'Its surface passes through itself. The lobes that this turns inside out are counted as material.',
    'unlined-opening':
      'Holes on opposite sides were capped, but may be the ends of an opening whose walls are missing.',
    'wide-cracks': 'Cracks that are too wide for seams were closed, which may have moved its faces a little.',
    'tangled-solids':
      'Solids that touch have both holes and flipped faces, so it is not certain which face belongs to which.',
    overlap: [
      'Its solids overlap, and the volume counts the shared space more than once.',
      'with overlapping solids, partly counted twice',
    ],
    'unsound-profile':
      'Its profile has holes that cross the outline, or its mesh does not have the volume of its formula.',
    'partly-meshed':
      'A curved face is missing, or does not fit its edges or neighbours, or a finer mesh gives another volume.',
    'unclear-end':
      'It is swept along all of its path, as exporters mean it. By the IFC schema it ends after the first side.',
    'thin-rest': 'A cut has left only a sliver of a round solid, whose volume depends on how finely it is meshed.',
    uncut: 'An opening or clipping could not be cut from it for certain.',
    'rounded-positions': 'The Viewer holds its vertices in 16 bits, which can change or flatten thin parts.',
    'no-inside': 'These are open sheets with no inside. The centroid is that of the area.',
    'no-area': 'Its triangles have no area.',
    'no-triangles': 'It has no triangles, only lines, points or data.',
    'surface-body': 'It is modelled as a surface, so it has no volume or mass. The centroid is that of the area.',
    'surfaces-left-out': 'The surfaces of this composite part are left out. The figures are those of its solids.',
    'part-of-whole': "The model gives the same material as a whole and as parts. The whole's own body is left out.",
    'whole-not-filled': "The whole's own body is left out for its parts, though they leave up to a third of it empty.",
    'body-beside-parts':
      'Its own body is counted, since its parts do not fill it. Parts that have rows may share space with it.',
    'body-or-parts':
      'Its parts fill some of its body, and those wholly within it are left out. The rest may be material, or only an envelope.',
    piece: 'It is a piece that was cut from the element. The host has figures only for the whole.',
    'layers-shared': [
      'Where its layers lie is not known, so each is shared among its pieces by volume.',
      'cut, though it is not known where the layers lie',
    ],
    'material-only': 'Only its layers or solids of the chosen material are counted.',
    'other-materials': [
      'It is counted whole, though it may include other materials. The model does not say how much.',
      'counted whole, though perhaps partly of other materials',
    ],
  }),
  ...notesOn('volume', 'doubt', {
    'coarse-coordinates': [
      'It lies so far from the origin that rounding in the file may have changed its volume by over 1 %.',
      'so far from the origin that rounding may have changed the volume by over 1 % (export the model near its origin)',
    ],
    'no-geometry': [
      'The Viewer has no geometry for a piece of it, as for a face without area. The figures are those of the rest.',
      'with a piece for which the Viewer has no geometry',
    ],
  }),
  ...notesOn('volume', 'partial', {
    clipped: ["It ends at the view's crop: the figures are those of the cut shape.", "cut by the view's crop"],
    'unknown-mesh': [
      'A mesh of an unknown type was passed over, as the Viewer does, so any figures are those of the rest.',
      'with a mesh of an unknown type, which is not measured',
    ],
    'not-finite': 'A coordinate is not a finite number.',
    'index-out-of-range': 'A triangle refers to a vertex that does not exist.',
    'incomplete-triangle': 'Its vertex or index list stops in the middle of a triangle.',
    'bad-transform': 'A transform is not a finite, affine 4x4 matrix.',
    'internal-error': 'Measuring stopped on an error, perhaps for lack of memory.',
    'not-loaded': 'Some of its geometry is not loaded, so nothing is summed.',
    'left-out': 'The app has chosen not to load it.',
    'unreadable-vertices':
      'This Viewer stores its vertices in a form that is not understood, and offers no way to decode them.',
    'not-as-drawn': 'Its vertices, as they were read, do not lie where the Viewer draws it, so nothing is summed.',
    exploded: 'The view is exploded, and this Viewer does not say where the element belongs. Reset the explode first.',
    'unknown-object': 'The model has no object with this id.',
    'deleted-part': 'The assembly refers to a part or subassembly that has been deleted, so nothing is summed.',
    'unreadable-part': 'Onshape did not return this part or subassembly, so nothing is summed.',
    'not-meshed': 'The source could not turn all of its geometry into triangles, so nothing is summed.',
    'damaged-line': 'A line of the file that it depends on is damaged or missing. The warnings name the line.',
    'no-body': ['It is a member of a unit, and the model gives it no body.', 'that the model gives no body'],
    'no-solid': 'Its body has no faces, or its cuts take all of it away.',
  }),
  ...notesOn('host', 'warning', {
    'several-host-volumes':
      'The host states several volumes for it that disagree. It is compared with the one that fits best, or else the first.',
    'host-unit-unknown': "The host's volume is in a unit that is not understood.",
    'no-properties': "The model's properties could not be loaded.",
    'whole-differs': [
      "The whole element is off the host's volume, for no known cause.",
      "whose whole volume differs from the host's",
    ],
  }),
  ...notesOn('mass', 'info', {
    'stated-weight': 'Its mass is the weight that the model states.',
    'given-mass': 'Its mass is the one in your table.',
  }),
  ...notesOn('mass', 'warning', {
    'mass-shared': [
      'Its mass is known only for the whole element, and is shared among its pieces by their size.',
      'whose stated or given mass is shared among the pieces',
    ],
    'mass-override':
      "Its mass or its centre of gravity is the author's own figure, and does not follow from its shape.",
    'from-diameters': 'The pipe is modelled solid, so its wall is weighed, from the diameters that the model states.',
    'weight-per-bar': 'The weight that the model states is that of one bar.',
    'weight-per-metre': 'The weight that the model states is that of one metre.',
    'weight-unclear': 'The weight that the model states may be that of one metre or square metre, so it is not taken.',
    envelope: ['Modelled solid, but probably hollow or framed.', 'modelled solid, but probably hollow or framed'],
    'several-materials': [
      'It has several materials, and the model does not say how much of each.',
      'of several materials, weighed as one',
    ],
    'unweighed-layers': [
      'Some of it has no density and is not in its mass. The range holds what that could weigh.',
      'with layers that are not weighed',
    ],
    'row-passed-over': [
      'A row of your table fits its name or category, but not its materials, so it is passed over.',
      'for which a row of your table is passed over, since it fits the name or category but not the materials',
    ],
    'row-of-other-shape': [
      'Your figure for this id was typed for another shape, so it is passed over.',
      'whose figure in your table was typed for another shape, and is passed over',
    ],
    'density-impossible': [
      'The model states a density that no material has, so it is passed over.',
      'whose stated density is impossible, and is passed over',
    ],
    'thicker-than-layers': [
      'It is thicker than its layers, and the model does not say what the rest is made of.',
      'thicker than the layers that the model states',
    ],
    'thinner-than-layers': [
      'It is thinner than its layers, and the model does not say which of them is cut down.',
      'thinner than the layers that the model states',
    ],
    'too-light': [
      'The model makes it as light as a foam, which is likely a wrong unit, so that figure is passed over.',
      'whose stated weight or density is too light for a wall, floor or member, and is passed over',
    ],
    'row-of-one-material': [
      'Your table has a figure for one of its materials, but it is made of others too.',
      'for which a row of your table is not enough, since it is for one of several materials',
    ],
    'mass-of-whole': 'Its mass is known only for the whole element, not for each material.',
    'no-length': 'Your table gives it a mass per length, but its length along its section is not known.',
    'no-face': 'Your table gives it a mass per area, but it is not flat, or is mostly gaps, so it has no one face.',
  }),
  ...notesOn('mass', 'assumed', {
    suggested: ['Its density is a suggestion that you have taken.', 'weighed by a suggested density'],
    'loose-row': [
      'It is weighed by a row of your table that only fits its name or category.',
      'weighed by a row of your table that only fits the name or category',
    ],
  }),
  ...notesOn('mass', 'doubt', {
    'row-differs': [
      'Your figure is far from what its materials would weigh. The range covers both.',
      'whose figure in your table does not fit the materials',
    ],
    'weight-differs': [
      'The weight that the model states is not what its density or your table gives. The range covers both.',
      'whose stated weight is not what the density or your table gives',
    ],
    'short-of-host': [
      "Its volume is short of the host's for no known cause. The range covers the host's volume too.",
      "short of the host's volume for no known cause, and so perhaps heavier",
    ],
    'density-differs': [
      'The density that the model states is not that of the named material. The range covers both.',
      'whose stated density does not fit the material',
    ],
    'heavier-unit': [
      'It is all of a unit that states a greater weight. The range covers that too.',
      'in a unit that states more than its members weigh',
    ],
    'override-unread': [
      'Onshape did not say whether its mass or centre of mass is overridden, so either may differ there.',
      'whose mass may be overridden in Onshape',
    ],
  }),
};

/** `shape:` is followed by the IFC class that could not be meshed. */
export type Note = keyof typeof NOTES | `shape:${string}`;

export function describeNote(code: string): Described {
  const sentence = (): string => `Its ${code.slice('shape:'.length)} is not supported, or is not valid.`;
  return NOTES[code as keyof typeof NOTES] ?? { figure: 'volume', severity: 'partial', sentence: sentence() };
}

export const noteText = (code: string): string => describeNote(code).sentence;

/** A row's notes are plain texts for the programs that read them, so this is where a code is checked. */
export const hasNote = ({ notes }: { notes: readonly string[] }, ...codes: Note[]): boolean =>
  codes.some((code) => notes.includes(code));

export const isAtLeast = ({ severity }: Meaning, least: Severity): boolean =>
  SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(least);

export const notesIf = (...notes: (Note | false | 0 | null | undefined)[]): Note[] =>
  notes.filter((note) => !!note) as Note[];
