import {
  basicOperators,
  rangeOperators,
  schemaFromMapping,
  textOperators,
  textSyntax,
} from 'harvestql';
import * as assert from 'uvu/assert';
import { compilerWith } from '../../../test/support/compilers.js';

const rows = (properties) => ({ type: 'nested', properties });
const [keyword, date] = [{ type: 'keyword' }, { type: 'date' }];

export const schema = schemaFromMapping({
  mappings: {
    properties: {
      sex: keyword,
      code: keyword,
      dob: date,
      age: { type: 'integer' },
      note: { type: 'text' },
      condition: rows({ code: keyword, start: date, end: date }),
      drug: rows({ code: keyword, start: date }),
      lab: rows({ code: keyword, time: date, value: { type: 'double' } }),
      visit: rows({ kind: keyword, procedure: rows({ code: keyword }) }),
    },
  },
});

/** Gives what the parser makes of a text, before validation, and what the parser reports. */
export function reader({ defaultFields = [], extra = [], ...options }: any = {}) {
  let seen;
  const spy = {
    name: 'spy',
    setup(hooks) {
      hooks.parse.tap('spy', (query, context) => {
        if (typeof query === 'string') return;
        seen = query;
        context.report({ code: 'stop', message: 'Parsed.' });
      });
    },
  };
  const operators = [basicOperators(), textOperators(), rangeOperators(), ...extra];
  const plugins = [...operators, textSyntax({ defaultFields }), spy];
  const compiler = compilerWith({ plugins, ...options });
  const read = (text) => {
    seen = undefined;
    const diagnostics = compiler.validate(text).diagnostics.filter(({ code }) => code !== 'stop');
    const failed = diagnostics.some(({ severity }) => severity === 'error');
    return { query: failed ? undefined : seen, diagnostics };
  };
  const queryOf = (text) => {
    const { query, diagnostics } = read(text);
    assert.ok(query, `${text}: ${JSON.stringify(diagnostics)}`);
    return query;
  };
  const problemOf = (text, severity = 'error') => {
    const found = read(text).diagnostics.filter((each) => each.severity === severity);
    assert.is(found.length, 1, `${text}: ${JSON.stringify(found)}`);
    return found[0];
  };
  return { compiler, read, queryOf, problemOf, termOf: (text) => queryOf(text).term };
}
