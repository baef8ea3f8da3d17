/** The bar above a cloud model: its name, the choice of view, and whether that view may be cropped. */
import { element } from './element.ts';
import type { View } from './views.ts';

export function showViewBar(name: string, views: View[], shown: View, isInstead: boolean): void {
  const options = views.map((view) =>
    element(
      'option',
      { value: view.id, selected: view === shown },
      view.isMaster ? `${view.name} (uncropped)` : view.name,
    ),
  );
  const choice = element('select', { id: 'view-choice' }, ...options);
  // A new page, so that no result of one view is left beside another, and the address keeps the choice.
  choice.onchange = () => location.assign(`?${new URLSearchParams({ view: choice.value })}`);
  const scope = shown.isMaster
    ? 'This view holds all elements of its phase.'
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
