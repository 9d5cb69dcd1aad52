export { decompose, type Decomposition } from './decompose.js';
export { decomposeTopology, type FlatDecomposition } from './decompose-topology.js';
export { foldForest, PartKind, type ForestFold, type SpForest } from './forest.js';
export { reduceSeriesParallel } from './reduce.js';
export { foldTree, type SpComposition, type SpLeaf, type SpTree, type TreeFold } from './tree.js';
