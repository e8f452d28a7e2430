export * from '@harvestql/testing';
