import { dirname, resolve } from 'node:path';
import ts from 'typescript';

/** For each package, its exports and every declaration of its own that they lead to. */
export function apiSnapshots(packages: readonly string[]): [path: string, text: string][] {
  const entries = [...packages, 'core/reading'];
  const entryOf = (name: string): string => {
    const [folder, file = 'index'] = name.split('/');
    return resolve(`packages/${folder}/dist/${file}.d.ts`);
  };
  const root = resolve('dist/index.d.ts');
  const program = ts.createProgram([root, ...entries.map(entryOf)], {
    module: ts.ModuleKind.NodeNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const original = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  function exportsOf(entry: string): ts.Symbol[] {
    const file = program.getSourceFile(entry);
    const module = file && checker.getSymbolAtLocation(file);
    return module ? checker.getExportsOfModule(module) : [];
  }

  const namesOf = (entry: string): string =>
    exportsOf(entry)
      .map(({ name }) => `export ${name}\n`)
      .sort()
      .join('');

  function declarationsOf(name: string): string {
    const symbols = new Set(exportsOf(entryOf(name)).map(original));
    const printed = new Set<string>();
    function follow(node: ts.Node): void {
      const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      if (symbol) symbols.add(original(symbol));
      node.forEachChild(follow);
    }
    for (const { declarations = [] } of symbols) {
      for (const declaration of declarations) {
        const node = ts.isVariableDeclaration(declaration)
          ? declaration.parent.parent
          : declaration;
        const file = node.getSourceFile();
        if (node.parent !== file || !resolve(file.fileName).startsWith(dirname(entryOf(name))))
          continue;
        printed.add(printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/^export /, ''));
        follow(node);
      }
    }
    return [...printed].sort().join('\n\n');
  }

  return [
    ['api/harvestql.txt', namesOf(root)],
    ...entries.map((name): [string, string] => [
      `api/${name.replace('/', '-')}.txt`,
      `${namesOf(entryOf(name))}\n${declarationsOf(name)}\n`,
    ]),
  ];
}
