import type { Method } from '../../method.js';

export const branchAndBoundMethod: Method = { name: 'branch-and-bound', prepare: () => 'it is not built yet' };
