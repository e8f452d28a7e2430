import type { Field } from '@harvestql/core';
import { isStopWord, isUnderstood, wordsIn } from '@harvestql/core/reading';
import { folding, NEVER } from '@harvestql/core/support';
import { parseExpression, type Expression } from '@harvestql/operators-text';
import { pathAt } from '../fields/children.js';
import { fieldNames, onFields } from '../fields/field-lists.js';
import { testOn } from '../fields/on-field.js';
import { flagOf, membersOf, operatorOf, required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { checkStringOptions, STRING_KEYS, StringTerms } from '../strings/string-terms.js';

export function simpleQueryString(body: Place): Selection {
  const options = membersOf(body, [...STRING_KEYS, 'flags']);
  checkStringOptions(options);
  if (options.flags && !/^(?:all|-1)$/i.test(textOf(options.flags))) {
    options.flags.refuse('An expression is kept only with all of its operators switched on.');
  }
  const text = required(options.query, 'query', body).inside({ lenient: flagOf(options.lenient) });
  const operator = operatorOf(options.default_operator);
  if (textOf(text).trim() === '') return text.never('the text is empty');
  const parsed = parseExpression(textOf(text), operator);
  if ('code' in parsed) return text.fail(parsed);
  // "default_field" is what the original evaluator writes.
  const names = fieldNames(options.fields ?? options.default_field, body);
  const terms = new StringTerms(text, options, operator);

  function read(node: Expression): Selection | undefined {
    switch (node.kind) {
      case 'and':
      case 'or': {
        const items = node.items.map((item) => read(item) ?? refuseEmptyPart(text));
        const isWidened = node.kind === 'or' && node.items.some(({ kind }) => kind === 'not');
        if (isWidened && operator === 'or' && !textOf(text).includes('|')) warnOfNegation(text);
        return node.kind === 'and' ? folding.allOf(items) : folding.anyOf(items);
      }
      case 'not': {
        const item = read(node.item);
        return item && folding.negate(item);
      }
      case 'phrase':
        return onFields(names, (field) => terms.phrase(field, node.text, node.slop));
      case 'prefix':
        return onFields(names, (field) => terms.pattern(field, 'prefix', node.text));
      case 'word':
        if (node.edits > 0) terms.refuseFuzzy();
        return onFields(names, (field) => terms.words(field, node.text));
    }
  }

  // On one field the engine can be handed the expression, and then it knows its own analyser.
  const isOpaque = (field: Field): boolean =>
    field.mappedAs === undefined || (field.type === 'text' && !isUnderstood(field));
  const { fields } = body.reading.context;
  const only =
    names.length === 1 ? fields.resolve('', pathAt(String(names[0]?.value), body)) : undefined;
  if (only && isOpaque(only) && parsed.isPortable && !options.analyzer) {
    if (wordsIn(only, textOf(text)).some((word) => isStopWord(only, word))) refuseEmptyPart(text);
    if (operator === 'or' && /\s-/.test(textOf(text))) warnOfNegation(text);
    const chosen = operator === 'or' ? { operator } : undefined;
    return onFields(names, (field) => testOn(field, text, 'query', textOf(text), chosen)) ?? NEVER;
  }
  terms.dropsEmptyWords = ['and', 'or', 'not'].includes(parsed.expression.kind);
  return read(parsed.expression) ?? text.never('the text has no word in it');
}

function warnOfNegation(text: Place): void {
  text.suspect(
    'Words side by side are alternatives here, so "-word" adds every record without that word.',
    'To exclude it, add "default_operator": "and".',
  );
}

function refuseEmptyPart(text: Place): never {
  return text.refuse(
    'A part of this expression has no indexed word, and engines then drop an operator beside it too.',
    'Remove stop words and lone punctuation.',
  );
}
