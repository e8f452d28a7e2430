import { build } from 'esbuild';

/** An application that uses every operator of ours, hooks and a service, and shows what it gets. */
const APPLICATION = `
  import * as harvestql from './src/browser.ts';
  import { age } from './examples/cohort-plugin/src/age.ts';
  const { createCompiler, es7, and, terms, constant, defineService, provide } = harvestql;

  const site = defineService('site');
  const guard = {
    name: 'guard',
    provides: [provide(site, [harvestql.builtInServices.clock], () => 'north')],
    needs: [site],
    setup(hooks) {
      hooks.lower.tap('guard', (all, { field, service }) => and([all, terms(field('site'), [service(site)])]));
      hooks.emit.tap('second', (body) => ({ ...body, order: [...body.order, 2] }));
      hooks.emit.tap({ name: 'first', stage: -1 }, (body) => ({ ...body, order: [1] }));
    },
  };
  const ours = ['basicOperators', 'rangeOperators', 'textOperators', 'proximityOperators', 'geoOperators', 'textSyntax'];
  const plugins = [...ours.map((name) => harvestql[name]()), { name: 'age', operators: [age] }, guard];
  const compiler = createCompiler({ plugins, target: es7({ engineLimits: { maxClauses: 5000 } }) });
  const param = (param) => ({ type: 'query', term: { type: 'concept', concept: '', params: [param] } });
  const many = Array.from({ length: 2000 }, (_, value) => ({ id: 'n', operator: 'eq', value }));

  function setUp(value) {
    const operators = [{ name: 'odd', summary: 'Tests.', value, lower: () => constant(true) }];
    try {
      return createCompiler({ plugins: [{ name: 'mine', operators }], target: es7() }) && 'made';
    } catch (error) {
      return String(error);
    }
  }

  globalThis.shown = JSON.stringify({
    valid: compiler.compile('sex = "F"'),
    large: compiler.validate({ type: 'query', term: { type: 'concept', concept: '', params: many } }),
    invalid: [
      param({ id: 'sex', operator: 'eq', value: [1] }),
      param({ id: 'sex', operator: 'eq', value: 'F', option: {} }),
      param({ id: 'dob', operator: 'age', value: {} }),
      'note phrase "a b" with { slop: 100 }',
      'weight range [1]',
    ].map((query) => compiler.validate(query).diagnostics),
    unusual: globalThis.triesUnusual && setUp({ type: 'array', uniqueItems: true }),
  });`;

export async function bundleApplication() {
  const stdin = { contents: APPLICATION, resolveDir: '.' };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    write: false,
    tsconfig: 'tsconfig.json',
  });
  return outputFiles[0].text;
}
