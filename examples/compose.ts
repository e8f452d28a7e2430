// A compiler knows only the operators of the plugins that it is given.
import { basicOperators, createCompiler, es7, rangeOperators, textSyntax } from 'harvestql';

const compiler = createCompiler({
  plugins: [basicOperators(), rangeOperators(), textSyntax()],
  target: es7(),
});

for (const query of ['sex = "F" and weight > 60', 'note match "cancer"']) {
  const result = compiler.compile(query);
  console.log(result.ok ? JSON.stringify(result.output) : result.diagnostics[0]?.message);
}
