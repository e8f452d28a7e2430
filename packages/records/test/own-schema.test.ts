import { createRecordsEvaluator, openRecords } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIns } from '../../../test/support/compilers.js';

test('a schema that is built by hand keeps its warnings and its child documents', async () => {
  const code = { path: 'code', type: 'keyword', rows: [], ignoreAbove: 3 };
  const kind = { path: 'kind', type: 'keyword', rows: [] };
  const schema: any = {
    fields: new Map([code, kind].map((field) => [field.path, field])),
    childMarks: [{ field: kind, values: ['visit'] }],
  };
  const lines = '{"id":1,"code":"a"}\n{"id":2,"code":"a","kind":"visit"}';
  const records = openRecords([{ name: 'a.ndjson', open: () => [Buffer.from(lines)] }]);
  const evaluator = createRecordsEvaluator({ records, schema, plugins: builtIns() });
  const codes = [];
  const onWarnings = (warnings) => codes.push(...warnings.map((each) => each.code));
  assert.is(await evaluator.count('code defined', { onWarnings }), 1);
  assert.equal(codes, ['long-values-hidden']);
});

test.run();
