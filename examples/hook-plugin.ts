import { basicOperators, createCompiler, es7, textSyntax } from 'harvestql';
import { tenantGuard } from './tenant-guard.js';

const compiler = createCompiler({
  plugins: [basicOperators(), textSyntax(), tenantGuard('north', ['name'])],
  target: es7(),
});

for (const query of ['not sex = "F"', 'name.keyword = "Patient A"']) {
  const result = compiler.compile(query);
  console.log(result.ok ? JSON.stringify(result.output) : result.diagnostics[0]?.message);
}
