export { assembleFrontier, type Frontier, type FrontierPoint, type FrontierSample } from './assemble.js';
export { frontierDuties, type FrontierDuty, type FrontierRange } from './duties.js';
export { traceFrontier, type FrontierOptions } from './trace.js';
