// Only what needs Node is listed here. All else goes in browser.ts.
export * from './browser.js';
export { elasticsearchBackend, type ElasticsearchOptions } from '@harvestql/backend-elasticsearch';
export * from '@harvestql/evaluator';
export * from '@harvestql/library';
export * from '@harvestql/records/node';
export { temporaryScratch } from '@harvestql/reports/node';
