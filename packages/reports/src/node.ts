export { temporaryScratch } from './temporary-scratch.js';
