import { didYouMean } from '../support/wording.js';
import { SetupError } from './errors.js';

/** Throws for a key that is not known, since a misspelt option could change who is selected. */
export function checkOptionNames(owner: string, options: object, known: readonly string[]): void {
  const stranger = Object.keys(options).find((key) => !known.includes(key));
  if (stranger === undefined) return;
  const hint = didYouMean(stranger, known) ?? `The options are ${known.join(', ')}.`;
  throw new SetupError(`${owner} has no option "${stranger}". ${hint}`);
}
