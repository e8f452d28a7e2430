import { onField } from '../fields/on-field.js';
import { fitsPattern } from '../fields/patterns.js';
import { portableRegexp } from '../fields/regexps.js';
import { since, upTo } from '../reading/engines.js';
import { fieldOf, flagOf, longForm, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

export const prefix = (body: Place): Selection => readPattern('prefix', body);
export const wildcard = (body: Place): Selection => readPattern('wildcard', body);
export const regexp = (body: Place): Selection => readPattern('regexp', body);

function readPattern(syntax: 'prefix' | 'wildcard' | 'regexp', body: Place): Selection {
  const { name, place } = fieldOf(body);
  const known = ['case_insensitive', 'rewrite', 'flags', 'flags_value'] as const;
  const { value, options } = longForm(place, ['value', syntax], known, ['max_determinized_states']);
  options.prefix?.needs(upTo(5), '"prefix" for "value"');
  options.case_insensitive?.needs(since(7), '"case_insensitive"');
  checkRewrite(options.rewrite);
  const pattern =
    syntax === 'regexp'
      ? value.holding(portableRegexp(value, options.flags ?? options.flags_value))
      : value;
  const ignoreCase = flagOf(options.case_insensitive);
  return onField(name, place, (field) => fitsPattern(field, syntax, pattern, ignoreCase));
}

export function checkRewrite(rewrite: Place | undefined): void {
  if (!rewrite || !/^top_?terms/i.test(textOf(rewrite))) return;
  rewrite.refuse(
    'This keeps only the first matching words of each shard, which no query can repeat.',
    'Remove it to find every match.',
  );
}
