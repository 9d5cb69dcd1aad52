export {
  NETWORK_FAMILIES,
  randomNetwork,
  type NetworkFamily,
  type RandomNetworkOptions,
} from './networks/random-network.js';
export { COST_MODELS, type CostModel } from './random/costs.js';
export { FAMILIES, randomInstance, type Family, type RandomInstanceOptions } from './random/random-instance.js';
export { reduceKnapsack, type Knapsack, type KnapsackAnswer } from './reductions/knapsack.js';
export { originalAnswer, type OriginalAnswer } from './reductions/original-answer.js';
export { reducePartition, type PartitionAnswer } from './reductions/partition.js';
export type { ReductionOptions, SolvedDesign } from './reductions/reduction.js';
export { reduceSteinerTree, type SteinerAnswer, type SteinerOptions } from './reductions/steiner.js';
