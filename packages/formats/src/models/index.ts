export type { ModelForm } from './design-program.js';
export { writeModel, type ModelFormat, type ModelOptions } from './write-model.js';
