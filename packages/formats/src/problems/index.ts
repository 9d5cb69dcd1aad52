export { readKnapsack, type KnapsackFile } from './knapsack.js';
export { readSteinerProblem } from './steiner.js';
