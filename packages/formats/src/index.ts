export * from './routes/index.js';
export * from './networks/index.js';
export * from './planning/index.js';
export * from './models/index.js';
