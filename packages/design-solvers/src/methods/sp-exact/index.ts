import type { Method } from '../../method.js';

export const spExactMethod: Method = { name: 'sp-exact', prepare: () => 'it is not built yet' };
