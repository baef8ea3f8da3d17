/** Talks to the Onshape page that frames this one. All that is assumed of its undocumented selections is here. */

/** One thing that is selected in Onshape. */
export interface Selected {
  /** The id of a part or a face. Null for anything else, such as an edge, whose id the model does not hold. */
  alias: string | null;
  /** In an assembly, the instance ids from the top down: a list, or joined in one text. */
  occurrence: string[];
  /** The state of the workspace that the ids belong to. */
  microversion: string | null;
}

/** `query` is that of the page's address. The server has checked that its `server` is Onshape. */
export function listenToOnshape(query: URLSearchParams, onSelection: (selection: Selected[]) => void): void {
  const onshape = new URL(query.get('server')!).origin;
  addEventListener('message', ({ origin, source, data }: MessageEvent<unknown>) => {
    if (origin !== onshape || source !== parent) return;
    const { messageName, selections } = fieldsOf(data);
    if (messageName === 'SELECTION' && Array.isArray(selections)) onSelection(selections.map(selectedOf));
  });
  // Onshape sends nothing before this.
  parent.postMessage(
    {
      messageName: 'applicationInit',
      documentId: query.get('documentId'),
      workspaceId: query.get('workspaceOrVersionId'),
      elementId: query.get('elementId'),
    },
    onshape,
  );
}

function selectedOf(entry: unknown): Selected {
  const { selectionType, selectionId, entityType, occurrencePath, workspaceMicroversionId } = fieldsOf(entry);
  const isPartOrFace =
    selectionType === 'BODY' || (selectionType === 'ENTITY' && (entityType === 'FACE' || entityType === 'BODY'));
  const path = occurrencePath ?? (selectionType === 'OCCURRENCE' ? selectionId : []);
  return {
    alias: isPartOrFace && isText(selectionId) ? selectionId : null,
    occurrence: [path].flat().filter(isText),
    microversion: isText(workspaceMicroversionId) ? workspaceMicroversionId : null,
  };
}

const fieldsOf = (value: unknown): Record<string, unknown> => Object(value) as Record<string, unknown>;

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
