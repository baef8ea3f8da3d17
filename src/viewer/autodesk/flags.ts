/** The Viewer's feature flags, which count only before its Initializer has run. */

const FLAGS = {
  // Without it, the Viewer cannot reach a model in Canada, Germany, India, Japan or Britain.
  DS_ENDPOINTS: true,
  // Positions in 16 bits would make every volume an estimate.
  ENABLE_UNORM16_GEOMETRY_QUANTIZATION: false,
};

/** Older Viewers have no flags, or pass over one that they do not know. */
export function setFlags(): void {
  const { FeatureFlags } = Autodesk.Viewing as { FeatureFlags?: { set(name: string, value: boolean): void } };
  for (const [name, value] of Object.entries(FLAGS)) FeatureFlags?.set(name, value);
}
