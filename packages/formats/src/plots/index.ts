export type { CostCurve, CostCurvePoint } from './cost-curve.js';
export { writeCostCurveSvg } from './curve-svg.js';
export { writeCostCurveText } from './curve-text.js';
export { planAxis, type PlanAxis } from './plan-axis.js';
