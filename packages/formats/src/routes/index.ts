export { readRouteNetwork, type RouteNetwork, type RouteOptions } from './route-network.js';
