/** Lists a cloud model's 3D views, with the one that is least likely to be cropped first. */

type Node = Autodesk.Viewing.BubbleNode;

export interface View {
  id: string;
  /** The id that the view has in the design. A link may give either. */
  sourceId?: string;
  name: string;
  /** A master view, which Autodesk makes for each phase of a Revit model, holds all elements of that phase. */
  isMaster: boolean;
  node: Node;
}

/** Finds the manifest's folder of master views, which always has this name. */
const MASTER_VIEWS = { name: '08f99ae5-b8be-4f8d-881b-128675723c10' } as Autodesk.Viewing.BubbleNodeSearchProps;

/** Master views come first. Within each kind, the view with the most bytes is taken to hold the most of the model. */
export function viewsOf(root: Node): View[] {
  const viewsIn = (node: Node): Node[] => node.search({ type: 'geometry', role: '3d' });
  const masters = root.search(MASTER_VIEWS).flatMap(viewsIn);
  const size = ({ node }: View): number => (node.data as { size?: number }).size ?? 0;
  const isUsual = ({ name }: View): number => Number(/^\{3D/i.test(name));
  return viewsIn(root)
    .filter((node) => (node.data as { status?: string }).status !== 'failed')
    .map((node) => ({
      id: node.guid(),
      sourceId: (node.data as { viewableID?: string }).viewableID,
      name: node.name(),
      isMaster: masters.includes(node),
      node,
    }))
    .sort((a, b) => Number(b.isMaster) - Number(a.isMaster) || size(b) - size(a) || isUsual(b) - isUsual(a));
}
