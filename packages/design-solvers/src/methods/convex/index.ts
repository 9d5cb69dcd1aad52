import type { Method } from '../../method.js';

export const convexMethod: Method = { name: 'convex', prepare: () => 'it is not built yet' };
