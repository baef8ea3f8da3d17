/** Lets the user drag the panel's left edge. */
export function resizeByEdge(panel: HTMLElement): void {
  const edge = Object.assign(document.createElement('div'), { className: 'edge', title: 'Drag to resize the panel' });
  panel.before(edge);
  edge.addEventListener('pointerdown', (event) => (event.preventDefault(), edge.setPointerCapture(event.pointerId)));
  edge.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (edge.hasPointerCapture(pointerId)) panel.style.setProperty('--width', `${innerWidth - clientX}px`);
  });
}
