import type { Method } from '../../method.js';

export const lambdaGridMethod: Method = { name: 'lambda-grid', prepare: () => 'it is not built yet' };
