/** The names by which an app chooses among what the panel offers. */

export const TABS = ['Selection', 'Model', 'Lift', 'Densities', 'Settings'] as const;
export type Tab = (typeof TABS)[number];

/** Everything, what is not hidden in the view, or what is selected. */
export const SCOPES = ['all', 'shown', 'selection'] as const;
export type Scope = (typeof SCOPES)[number];
