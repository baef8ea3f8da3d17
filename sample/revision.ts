/** The sample building's second revision: a longer wall, a moved column, no bench, and a new wall. */
import { block, column, PRODUCTS, type Product } from './pavilion.ts';

/** What takes the place of the product with each name. */
// prettier-ignore
const EDITS: Record<string, Product[]> = {
  'Upper back wall': [
    block('IfcWall', 'Upper back wall', 1, 'brick', [[0, 6.7, 3.25], [9, 7, 6]], [[1, 6.7, 4.15], [6, 7, 5.35]]),
  ],
  'Round column 1': [column('Round column 1', 0, 'concrete', [8.1, 0.4, 0], 0.2, 3)],
  Bench: [],
};

const PARAPET = block('IfcWall', 'Parapet', 1, 'concrete', [[11.8, 0, 3.25], [12, 7, 4.25]]); // prettier-ignore

export const REVISED_PRODUCTS: Product[] = [...PRODUCTS.flatMap((product) => EDITS[product.name] ?? product), PARAPET];
