import { quote } from '@harvestql/core/support';
import { isOpenSearch, type Engines } from '../reading/engines.js';
import { textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';

/** Lucene's optional operators, with the name and the bit of the flag that switches each on. */
const OPTIONAL = new Map<string, [name: string, bit: number]>([
  ['&', ['INTERSECTION', 1]],
  ['~', ['COMPLEMENT', 2]],
  ['#', ['EMPTY', 4]],
  ['@', ['ANYSTRING', 8]],
  ['<', ['INTERVAL', 32]],
]);
const CLASSES = new Map(Object.entries({ d: '0-9', w: 'a-zA-Z_0-9', s: ' \t\n\r' }));
const hasClasses: Engines = (engine) => engine.like >= 8 || isOpenSearch(engine);

/** The pattern as the operator `regexp` reads it: without optional operators or escaped letters. */
export function portableRegexp(place: Place, flags?: Place): string {
  const written = flags ? textOf(flags).toUpperCase() : '';
  const names = written.split('|');
  const isOn = ([name, bit]: [string, number]): boolean =>
    written === '' || names.includes('ALL') || names.includes(name) || (Number(written) & bit) > 0;

  function escaped(token: string, isInClass: boolean): string {
    const letter = token.slice(1);
    const members = CLASSES.get(letter.toLowerCase());
    if (!/^[a-z]$/i.test(letter)) return token;
    if (!members) place.needs((engine) => !hasClasses(engine), `${token} in a pattern`);
    if (!members) return letter;
    if (!place.on(hasClasses, `${token} is a class of characters`)) {
      place.suspect(`This version reads ${token} as the letter ${letter}.`);
      return letter;
    }
    const isNegated = letter !== letter.toLowerCase();
    if (isNegated && isInClass) place.refuse(`${token} cannot be kept inside a class.`);
    return isInClass ? members : `[${isNegated ? '^' : ''}${members}]`;
  }

  return textOf(place).replace(/\\[^]|"[^"]*"|\[\^?\]?(?:\\[^]|[^\]\\])*\]?|[&~#@<]/g, (token) => {
    if (token.startsWith('\\')) return escaped(token, false);
    if (token.startsWith('[')) return token.replace(/\\[^]/g, (inner) => escaped(inner, true));
    const flag = OPTIONAL.get(token);
    if (!flag || !isOn(flag)) return token;
    if (token === '@') {
      if (!flags)
        place.suspect('In a pattern, "@" stands for any text.', 'For the sign, write \\@.');
      return '(.*)';
    }
    return place.refuse(
      `In this pattern ${quote(token)} is an optional operator, which a query does not have.`,
      'If it is meant as text, put \\ before it, or add "flags": "NONE".',
    );
  });
}
