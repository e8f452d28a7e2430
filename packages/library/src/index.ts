export { openLibrary } from './open-library.js';
export { readHierarchy } from './read-hierarchy.js';
