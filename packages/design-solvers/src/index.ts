export * from './verify/index.js';
export * from './frontier/index.js';
