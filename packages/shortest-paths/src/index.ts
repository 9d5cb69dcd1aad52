export { Dijkstra, type DijkstraOptions } from './dijkstra.js';
