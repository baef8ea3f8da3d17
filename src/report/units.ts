/** Metres in each length unit. */
export const METRES = { mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048 } as const;

export type LengthUnit = keyof typeof METRES;
