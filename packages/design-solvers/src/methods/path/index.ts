import type { Method } from '../../method.js';

export const pathMethod: Method = { name: 'path', prepare: () => 'it is not built yet' };
