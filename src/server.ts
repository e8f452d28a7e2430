export * from '@harvestql/server';
