import type { Method } from '../../method.js';

export const spScalingMethod: Method = { name: 'sp-scaling', prepare: () => 'it is not built yet' };
