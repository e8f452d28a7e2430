// The harvestql packages share this. It is not for plugins: it may change in any release.
export type { BackendKind, ConfigSection, FlagGroup, Option } from './option.js';
export {
  fieldsOf,
  flagsIn,
  OPTION_ROWS,
  optionsFor,
  type FormOption,
  type OptionKey,
  type OptionValues,
} from './select.js';
