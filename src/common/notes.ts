/** The words for each code in a row's `notes`, and for each status. */
import type { Status } from '../geometry/types.ts';

const NOTES: Record<string, string> = {
  seams: 'Faces meet in T-junctions or hairline cracks, which change nothing.',
  cavity: 'A cavity or bore is taken off the volume.',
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
  'unlined-opening': 'Holes on opposite sides were capped, but may be the ends of an opening whose walls are missing.',
  'wide-cracks': 'Cracks that are too wide for seams were closed, which may have moved its faces a little.',
  'tangled-solids':
    'Solids that touch have both holes and flipped faces, so it is not certain which face belongs to which.',
  overlap: 'Its solids overlap, and the volume counts the shared space more than once.',
  'no-inside': 'These are open sheets with no inside. The centroid is that of the area.',
  'no-area': 'Its triangles have no area.',
  'no-triangles': 'It has no triangles, only lines, points or data.',
  'not-finite': 'A coordinate is not a finite number.',
  'index-out-of-range': 'A triangle refers to a vertex that does not exist.',
  'incomplete-triangle': 'Its vertex or index list stops in the middle of a triangle.',
  'bad-transform': 'A transform is not a finite, affine 4x4 matrix.',
  'internal-error': 'Measuring stopped on an error, perhaps for lack of memory.',
  'not-loaded': 'Some of its geometry is not loaded, so nothing is summed.',
  'no-geometry':
    'The Viewer has no geometry for a piece of it, as for a face without area. The figures are those of the rest.',
  'left-out': 'The app has chosen not to load it.',
  'unreadable-vertices':
    'This Viewer stores its vertices in a form that is not understood, and offers no way to decode them.',
  'not-as-drawn': 'Its vertices, as they were read, do not lie where the Viewer draws it, so nothing is summed.',
  'no-properties': "The model's properties could not be loaded.",
  'unknown-mesh':
    'A mesh of an unknown type was passed over, as the Viewer does, so any figures are those of the rest.',
  exploded: 'The view is exploded, and this Viewer does not tell where the element belongs. Put it together first.',
  'unknown-object': 'The model has no object with this id.',
  'deleted-part': 'The assembly refers to a part or subassembly that has been deleted, so nothing is summed.',
  'unreadable-part': 'Onshape did not hand over this part or subassembly, so nothing is summed.',
  'surface-body': 'It is modelled as a surface, so it has no volume or mass. The centroid is that of the area.',
  'surfaces-left-out': 'The surfaces of this composite part are left out. The figures are those of its solids.',
  'override-unread':
    'Onshape did not tell whether its mass or centre of mass is overridden, so either may differ there.',
  'not-meshed': 'The source could not turn all of its geometry into triangles, so nothing is summed.',
  'damaged-line': 'A line of the file that it depends on is damaged or missing. The warnings name the line.',
  clipped: "It ends at the view's crop: the figures are those of the cut shape.",
  clearance: 'The space that the model keeps free around it is left out.',
  'no-solid': 'Its body has no faces, or its cuts take all of it away.',
  'unsound-profile':
    'Its profile has holes that cross the outline, or its mesh does not have the volume of its formula.',
  'partly-meshed':
    'A curved face is missing, or does not fit its edges or neighbours, or a finer mesh gives another volume.',
  'unclear-end':
    'It is swept along all of its path, as exporters mean it. By the IFC schema it ends after the first side.',
  'thin-rest': 'A cut has left only a thin rest of a round solid, whose volume depends on how finely it is meshed.',
  uncut: 'An opening or clipping could not be cut from it for certain.',
  'part-of-whole': "The model gives the same material as a whole and as parts. The whole's own body is left out.",
  'whole-not-filled': "The whole's own body is left out for its parts, though they leave up to a third of it empty.",
  'body-beside-parts':
    'Its own body is counted, since its parts do not fill it. Parts that have rows may share space with it.',
  'body-or-parts':
    'Its parts fill some of its body, and those wholly within it are left out. The rest may be material, or only an envelope.',
  'several-host-volumes':
    'The host states several volumes for it that disagree. It is compared with the one that fits best, or else the first.',
  'coarse-coordinates':
    'It lies so far from the origin that rounding in the file may have changed its volume by over 1 %.',
  'rounded-positions': 'The Viewer holds its vertices in 16 bits, which can change or flatten thin parts.',
  'host-unit-unknown': "The host's volume is in a unit that is not understood.",
  'material-only': 'Only its layers or solids of the chosen material are counted.',
  'whole-differs': "The whole element is off the host's volume, for no known cause.",
  'other-materials':
    'It is counted whole, though some of it may be of other materials. The model does not tell how much.',
  'stated-weight': 'Its mass is the weight that the model states.',
  'given-mass': 'Its mass is the one in your table.',
  'mass-override': "Its mass or its centre of gravity is the author's own figure, and does not follow from its shape.",
  'unweighed-layers': 'Some of it has no density and is not in its mass. The range holds what that could weigh.',
  'several-materials': 'It is of several materials, and the model does not tell how much there is of each.',
  envelope: 'It is drawn solid, though such a thing is not.',
  'from-diameters': 'The pipe is drawn solid, so its wall is weighed, from the diameters that the model states.',
  'weight-differs': 'The weight that the model states is not its volume times its density. The range covers both.',
  'short-of-host': "Its volume is short of the host's for no known cause. The range covers the host's volume too.",
  'weight-per-bar': 'The weight that the model states is that of one bar.',
  'weight-per-metre': 'The weight that the model states is that of one metre.',
  'weight-unclear': 'The weight that the model states may be that of one metre or square metre, so it is not taken.',
  'density-differs': 'The density that the model states is far from that of the named material. The range covers both.',
  'no-length': 'Your table gives it a mass per length, but it is not straight and states no length that fits.',
  'no-face': 'Your table gives it a mass per area, but it is not flat, or is mostly gaps, so it has no one face.',
};

export function noteText(code: string): string {
  const shape = /^shape:(.*)/.exec(code)?.[1];
  return shape ? `Its ${shape} is not supported, or is not valid.` : (NOTES[code] ?? code);
}

export const STATUS_TEXT: Record<Status, string> = {
  closed: 'The mesh is closed as delivered.',
  repaired: 'The mesh had faults with one right repair.',
  estimated: 'Its shape is not known exactly. The volume is within the stated error.',
  surface: 'It has no inside, and so no volume.',
  empty: 'It has no triangles.',
  failed: 'It could not be measured.',
};

export const STATUSES = Object.keys(STATUS_TEXT) as Status[];

/** These notes are about the mass, and stand beside it. */
export const NOTES_ON_MASS = [
  ...['stated-weight', 'given-mass', 'mass-override', 'from-diameters', 'weight-per-bar', 'weight-per-metre'],
  ...[
    'several-materials',
    'unweighed-layers',
    'envelope',
    'weight-differs',
    'short-of-host',
    'weight-unclear',
    'density-differs',
    'no-length',
    'no-face',
  ],
];
