import { join } from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { project } from '../support/project.js';
import { RELEASES } from './releases.js';
import { assertNoTypeErrors, programOf } from './type-check.js';

const programsOf = ({ folder, paths }) =>
  paths.filter((path) => path.endsWith('.ts')).map((path) => join(folder, path));

const entries = [...new Set(RELEASES.flatMap(({ surface }) => Object.keys(surface.exports)))];
const imports = entries.map((entry, index) => `import * as entry${index} from '${entry}';`);
const importer = join(project({ 'entries.ts': imports.join('\n') }), 'entries.ts');
const program = programOf([importer, ...RELEASES.flatMap(programsOf)]);
const checker = program.getTypeChecker();

function exportsOf(entry) {
  const statement = program.getSourceFile(importer).statements[entries.indexOf(entry)];
  const module = checker.getSymbolAtLocation(statement.moduleSpecifier);
  return module ? checker.getExportsOfModule(module) : [];
}

function membersOf(entry, name) {
  const symbol = exportsOf(entry).find((each) => each.name === name);
  if (!symbol) return [];
  const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statics = original.exports?.values() ?? [];
  return [...checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(original)), ...statics];
}

/** Those of the names, which have spaces between them, that no symbol has. */
const lacking = (names, symbols) =>
  names.split(' ').filter((name) => !symbols.some((symbol) => symbol.name === name));

for (const release of RELEASES) {
  const { exports, members } = release.surface;

  test(`${release.name}: its programs have no type errors`, () => {
    assertNoTypeErrors(program, programsOf(release));
  });

  test(`${release.name}: each package exports what it did`, () => {
    const gone = Object.entries(exports).flatMap(([entry, names]) =>
      lacking(names, exportsOf(entry)).map((name) => `${entry}: ${name}`),
    );
    assert.equal(gone, []);
  });

  test(`${release.name}: each interface and class has the members that it had`, () => {
    const gone = Object.entries(members).flatMap(([entry, types]) =>
      Object.entries(types).flatMap(([type, names]) =>
        lacking(names, membersOf(entry, type)).map((name) => `${entry}: ${type}.${name}`),
      ),
    );
    assert.equal(gone, []);
  });
}

test.run();
