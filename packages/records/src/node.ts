// What needs Node: the file system, and a connection to a cluster.
export { openRecordFiles } from './files/open-record-files.js';
export { loadRecords, type LoadOptions } from './load/load-records.js';
