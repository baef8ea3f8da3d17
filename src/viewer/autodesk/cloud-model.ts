/** Signs the Viewer in with the server's tokens, and loads a model from Autodesk's cloud. */
import type { CloudModel, PageToken } from '../../model/autodesk/page.ts';
import { messageOf } from '../../model/input-error.ts';
import { element } from './element.ts';

type Token = Extract<PageToken, { token: string }>;

/** Seconds before a token's end at which the next is fetched. The server has a new one from a minute before. */
const MARGIN = 30;

/** Seconds. Keeps the page from asking without pause for a token that cannot be renewed. */
const SHORTEST_WAIT = 5;

const NO_ACCESS =
  "Autodesk does not let this page read the model. Run the command again, with a new APS_ACCESS_TOKEN if you use one. For ACC and BIM 360, the account's admin must have added the app under Custom Integrations.";

/** By the Viewer's error code. */
const ADVICE: Record<number, string> = {
  4: NO_ACCESS,
  5: 'Autodesk does not have the model, or has it in another region. Check APS_REGION, and run the command again.',
  6: "Autodesk's service has a fault. Try again later.",
  9: 'The translation holds nothing to show. Check that the file has a 3D view with something in it.',
};

async function fetchToken(): Promise<Token> {
  const response = await fetch('/token').catch(() => {
    throw new Error('The command has stopped. Run it again.');
  });
  const reply = (await response.json()) as PageToken;
  if ('error' in reply) throw new Error(reply.error);
  return reply;
}

/** The options for the Viewer's Initializer. */
export async function connect({ endpoint, region }: CloudModel): Promise<Autodesk.Viewing.InitializerOptions> {
  const first = await fetchToken();
  const suffix = region === 'EMEA' ? '_EU' : '';
  if (!endpoint) {
    let unused: Token | null = first;
    return {
      env: 'AutodeskProduction2',
      api: `streamingV2${suffix}`,
      getAccessToken(done) {
        const next = unused ? Promise.resolve(unused) : fetchToken();
        unused = null;
        next.then(({ token, seconds }) => done?.(token, Math.max(seconds - MARGIN, SHORTEST_WAIT)), warnOfSignOut);
      },
    };
  }
  // In its other environments the Viewer turns to hosts of its own choice. In this one it sends no token by itself.
  keepHeaderFresh(first);
  return { env: 'Local', endpoint, api: `derivativeV2${suffix}` };
}

function keepHeaderFresh({ token, seconds }: Token): void {
  const endpoint = Autodesk.Viewing.endpoint as unknown as { HTTP_REQUEST_HEADERS: Record<string, string> };
  endpoint.HTTP_REQUEST_HEADERS.Authorization = `Bearer ${token}`;
  setTimeout(() => fetchToken().then(keepHeaderFresh, warnOfSignOut), 1000 * Math.max(seconds - MARGIN, SHORTEST_WAIT));
}

/** What has been loaded can still be measured, so the view stays. */
function warnOfSignOut(error: unknown): void {
  const note = document.querySelector('#bar p');
  note?.classList.add('caution');
  note?.replaceChildren(`Nothing more can be loaded. ${messageOf(error)}`);
}

/** Loads the view that the page's address or the model's link names, or else the one that is least likely to be cropped. */
export async function loadCloudModel(
  viewer: Autodesk.Viewing.Viewer3D,
  { urn, name, view: linked }: CloudModel,
): Promise<void> {
  document.title = `${name} – bim-centroid`;
  const manifest = await new Promise<Autodesk.Viewing.Document>((resolve, reject) =>
    Autodesk.Viewing.Document.load(`urn:${urn}`, resolve, (code) => reject(loadError(code))),
  );
  const views = viewsOf(manifest.getRoot());
  if (views.length === 0) {
    throw new Error('This model has no 3D view. Add one in the program that made it, and publish or upload it again.');
  }
  const wanted = new URLSearchParams(location.search).get('view') ?? linked;
  const named = views.find(({ id, sourceId }) => wanted && [id, sourceId].includes(wanted));
  const view = named ?? views[0];
  showViewBar(name, views, view, Boolean(wanted && !named));
  viewer.resize();
  // Without keepCurrentModels, the Viewer may unload the extension.
  await viewer.loadDocumentNode(manifest, view.node, { keepCurrentModels: true }).catch((code: unknown) => {
    throw loadError(code);
  });
}

function loadError(code: unknown): Error {
  return new Error(
    ADVICE[Number(code)] ??
      `The Autodesk Viewer could not load the model (its error ${messageOf(code)}). Check the network, and try again.`,
  );
}

/** The bar above a cloud model: its name, the choice of view, and whether that view may be cropped. */
function showViewBar(name: string, views: View[], shown: View, isInstead: boolean): void {
  const options = views.map((view) =>
    element(
      'option',
      { value: view.id, selected: view === shown },
      view.isMaster ? `${view.name} (uncropped, no links)` : view.name,
    ),
  );
  const choice = element('select', { id: 'view-choice' }, ...options);
  // A new page, so that no result of one view is left beside another, and the address keeps the choice.
  choice.onchange = () => location.assign(`?${new URLSearchParams({ view: choice.value })}`);
  const scope = shown.isMaster
    ? 'This view holds the elements of its phase, but no linked models.'
    : 'This view may be cropped. Only what it holds is measured.';
  const note = element(
    'p',
    { role: 'status', className: shown.isMaster && !isInstead ? '' : 'caution' },
    isInstead ? `The link names a sheet, or a view that is gone, so another is shown. ${scope}` : scope,
  );
  const label = element('label', { htmlFor: choice.id }, '3D view');
  document.body.prepend(
    element('header', { id: 'bar' }, element('strong', { title: name }, name), label, choice, note),
  );
}

type Node = Autodesk.Viewing.BubbleNode;

interface View {
  id: string;
  /** The id that the view has in the design. A link may give either. */
  sourceId?: string;
  name: string;
  /** A master view, which Autodesk makes for each phase of a Revit model, holds all its own elements of that phase, and none of its linked models. */
  isMaster: boolean;
  node: Node;
}

/** Finds the manifest's folder of master views, which always has this name. */
const MASTER_VIEWS = { name: '08f99ae5-b8be-4f8d-881b-128675723c10' } as Autodesk.Viewing.BubbleNodeSearchProps;

/** The one that is least likely to be cropped first: master views, and then the others. Within each kind, the view with the most bytes is taken to hold the most of the model. */
function viewsOf(root: Node): View[] {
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
