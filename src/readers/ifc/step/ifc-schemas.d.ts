/** The table that scripts/ifc-schemas.js writes. schema.ts has its type. */
declare const schemas: unknown[];
export default schemas;
