// Parsing the bundle takes longer than compiling a query, so the build saves V8's bytecode for it.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type { Host } from './host.js';

const BUNDLE = join(__dirname, 'main.cjs');
/** Bytecode fits only the Node that made it. Any other reads the source. */
const BYTECODE = join(__dirname, `main-${process.version}-${process.platform}-${process.arch}.bin`);

export function launch(): Script {
  const cachedData = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
  const source = `(function (require, HOST) {${readFileSync(BUNDLE, 'utf8')}\n})`;
  const script = new Script(source, { filename: BUNDLE, cachedData });
  const host: Host = { folder: __dirname, importModule: (url) => import(url) };
  script.runInThisContext()(require, host);
  return script;
}

/** Runs the command once, so that the bytecode covers the functions that it calls. */
export function launchAndSaveBytecode(): void {
  const script = launch();
  process.once('exit', () => writeFileSync(BYTECODE, script.createCachedData()));
}
