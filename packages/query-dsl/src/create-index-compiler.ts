import { createCompiler, type Compiler, type CompilerOptions } from '@harvestql/core';
import { withIndexRules } from './index-rules.js';

// This is the `createCompiler` of `harvestql`. There, a schema that is built by hand may say what
// an index does with a field, whatever the target is.

/**
 * Composes a compiler. A bad query never makes it throw; a bad set-up throws a `SetupError` here.
 *
 * @example
 * const compiler = createCompiler({ plugins: [basicOperators()], target: es7() });
 * const result = compiler.compile(query);
 * if (result.ok) await client.search({ index: 'patients', ...result.output });
 */
export function createIndexCompiler<Output>(options: CompilerOptions<Output>): Compiler<Output> {
  return createCompiler(withIndexRules({ ...options }));
}
