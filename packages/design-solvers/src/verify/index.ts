export type { DesignFault, DesignFaultKind, Verification } from './verification.js';
export { verifyDesign } from './verify-design.js';
