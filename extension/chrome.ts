/** The docking panel and the toolbar button, made of the Viewer's own parts. */
import { propertiesPanelIn } from './internals.ts';

/** Pixels. The panel opens at the right, under the view cube where there is room, and above the toolbar. */
const WIDTH = 420;
const MARGIN = 10;
const TOOLBAR = 80;
/** In a narrower view than this, the toolbar takes two rows. */
const TOOLBAR_WIDTH = 480;
const TOOLBAR_ROW = 54;
const VIEW_CUBE = 140;
const ROOMY = 860;
const LEAST = { width: 280, height: 220 };

export interface DockingPanel {
  panel: Autodesk.Viewing.UI.DockingPanel;
  content: HTMLElement;
  /** Only where the view has room for more. */
  setWide?(isWide: boolean): void;
  remove(): void;
}

export function createDockingPanel(viewer: Autodesk.Viewing.Viewer3D, id: string, title: string): DockingPanel {
  const view = viewer.container;
  const panel = new Autodesk.Viewing.UI.DockingPanel(view, id, title, { localizeTitle: false });
  const { style } = panel.container;
  Object.assign(style, { minWidth: `${LEAST.width}px`, minHeight: `${LEAST.height}px` });
  if (panel.title) panel.title.style.textTransform = 'none';
  const content = panel.container.appendChild(document.createElement('div'));
  // Between the Viewer's title bar and its footer, which resizes.
  Object.assign(content.style, { position: 'absolute', inset: '50px 0 20px' });

  let [isWide, placed] = [false, ''];
  const placeOf = (): string => [style.left, style.top, style.width, style.height].join();
  const place = (): void => {
    Object.assign(style, styleIn(view, isWide));
    placed = placeOf();
  };
  place();
  const setWide = (wanted: boolean): void => {
    if (wanted === isWide) return;
    isWide = wanted;
    place();
  };
  // One that the user has moved or resized stays as it is.
  const stop = watchPropertiesPanel(view, () => placeOf() === placed && place());
  return {
    panel,
    content,
    setWide: innerWidth > TOOLBAR_WIDTH ? setWide : undefined,
    remove: () => (stop(), panel.uninitialize()),
  };
}

/** Beside the Viewer's Properties panel where that is in the way, or else under it. */
function styleIn(view: HTMLElement, isWide: boolean): Partial<CSSStyleDeclaration> {
  const { left, top: viewTop, width, height } = view.getBoundingClientRect();
  const bottom = TOOLBAR + (width < TOOLBAR_WIDTH ? TOOLBAR_ROW : 0);
  let [top, right] = [height >= ROOMY && !isWide ? VIEW_CUBE : MARGIN, MARGIN];
  const other = propertiesPanelIn(view)?.getBoundingClientRect();
  if (other?.width && other.right - left > width - WIDTH - MARGIN) {
    if (other.left - left >= LEAST.width + 2 * MARGIN) right = width - (other.left - left) + MARGIN;
    else top = Math.min(other.bottom - viewTop + MARGIN, height - bottom - LEAST.height);
  }
  const room = `100% - ${right + MARGIN}px`;
  return {
    top: `${top}px`,
    left: 'auto',
    right: `${right}px`,
    width: isWide ? `calc(${room})` : `min(${WIDTH}px, ${room})`,
    maxWidth: 'none',
    height: `calc(100% - ${top + bottom}px)`,
  };
}

/** The Viewer makes that panel when it is first opened, and tells of it by no event. Returns what stops watching. */
function watchPropertiesPanel(view: HTMLElement, onChange: () => void): () => void {
  const sizes = new ResizeObserver(onChange);
  const observe = (): void => [view, propertiesPanelIn(view)].forEach((each) => each && sizes.observe(each));
  const children = new MutationObserver(observe);
  children.observe(view, { childList: true });
  observe();
  return () => [sizes, children].forEach((observer) => observer.disconnect());
}

export function addToolbarButton(
  viewer: Autodesk.Viewing.GuiViewer3D,
  id: string,
  title: string,
  onClick: () => void,
): { setPressed(pressed: boolean): void; remove(): void } {
  const { toolbar } = viewer;
  const { Button, ControlGroup } = Autodesk.Viewing.UI;
  const button = new Button(`${id}-button`);
  button.setToolTip(title);
  button.setIcon('bc-toolbar-icon');
  button.onClick = onClick;
  const group = new ControlGroup(`${id}-tools`);
  group.addControl(button);
  toolbar.addControl(group);

  // Viewer 8 does not hand out a button's element. It has the button's id, if it can be found at all.
  const element = viewer.container.querySelector<HTMLElement>(`#${id}-button`);
  if (element) Object.assign(element, { role: 'button', ariaLabel: title, tabIndex: 0 });
  element?.addEventListener('keydown', ({ key }) => (key === 'Enter' || key === ' ') && onClick());
  return {
    setPressed(pressed) {
      button.setState(pressed ? Button.State.ACTIVE : Button.State.INACTIVE);
      if (element) element.ariaPressed = String(pressed);
    },
    remove: () => void toolbar.removeControl(group),
  };
}
