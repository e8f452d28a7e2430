// Only the target differs between engine versions.
import { basicOperators, createCompiler, es2, es7, textSyntax, type Target } from 'harvestql';

const targets: Target[] = [es2(), es7()];

for (const target of targets) {
  const compiler = createCompiler({ plugins: [basicOperators(), textSyntax()], target });
  const result = compiler.compile('audiogram.puretone.pta { ear != "Left" }');
  if (result.ok) console.log(target.name, JSON.stringify(result.output));
}
