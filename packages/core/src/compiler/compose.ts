import type { CompilerOptions } from '../base/contracts/compiler.js';
import { storageRulesFor } from '../base/contracts/storage-rules.js';
import { timeZoneNamed } from '../base/values/time-zone.js';
import { createSchemaCompiler } from '../base/schema/schema-compiler.js';
import { writesBasicKinds } from '../stages/emit/unwritable-parts.js';
import { compileShapes } from '../stages/validate/shapes.js';
import { checkOptions } from './check-options.js';
import { compileOperators, listOperators } from './compile-operators.js';
import type { Composition } from './composition.js';
import { createHooks } from './hooks.js';
import { resolveServices } from './services/container.js';
import { declaredRows } from './services/declared-fields.js';

export function compose<Output>(options: CompilerOptions<Output>): Composition<Output> {
  checkOptions(options);
  const { plugins, target, timeZone = 'UTC', optimize = true } = options;
  const services = resolveServices(options);
  const { clock, limits, fieldResolver, definitions } = services.builtIn;
  const compileSchema = createSchemaCompiler();
  const operators = compileOperators(plugins, services, compileSchema);
  const declared = declaredRows(options);
  return {
    setup: {
      clock,
      limits,
      fieldResolver,
      definitions,
      target,
      timeZone: timeZoneNamed(timeZone),
      schema: options.schema,
      declaredRows: declared,
      // Declared rows become row sets.
      writesPlainQueries: declared.size === 0 && writesBasicKinds(target),
      storage: storageRulesFor(options),
      shapes: compileShapes(compileSchema),
      operators,
      listedOperators: listOperators(operators),
    },
    plugins,
    hooks: createHooks(plugins, services),
    optimize: optimize && target.optimize !== false,
  };
}
