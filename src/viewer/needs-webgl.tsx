/** Starts a page that draws a model, or says why it cannot. */
import { render } from 'preact';

/** The message goes into `place`, with a class of that page's. */
export function withWebGl(place: HTMLElement, messageClass: string, start: () => void): void {
  if (document.createElement('canvas').getContext('webgl2')) return start();
  render(
    <div class={messageClass} role="alert">
      This browser has no WebGL 2, so it cannot draw the model. “bim-centroid report” gives the same figures.
    </div>,
    place,
  );
}
