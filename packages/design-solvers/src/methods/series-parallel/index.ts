import type { Method } from '../../method.js';

export const seriesParallelMethod: Method = { name: 'series-parallel', prepare: () => 'it is not built yet' };
