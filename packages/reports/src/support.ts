// What the command, the service and the page share. Not public: it may change in any release.
export { hasSuggestion, HiddenFields } from './access/hidden-fields.js';
