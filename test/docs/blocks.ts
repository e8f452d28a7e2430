import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { COMMAND, folderWith, ROOT, run } from '../support/command.js';

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  'examples/cohort-plugin/README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
  ...readdirSync('packages').map((name) => `packages/${name}/README.md`),
];

/** Each fenced block, with the `text` block that follows it as its output. */
export const BLOCKS = PAGES.flatMap((page) =>
  [
    ...readFileSync(page, 'utf8').matchAll(
      /^```(\w+) ?(\w*)\n([^]*?)^```$(?:\s+```text\n([^]*?)^```$)?/gm,
    ),
  ].map(([, language, needs, code, output]) => ({ page, language, needs, code, output })),
);

/** A user's project, with the built packages installed and the command on the path. */
export function project(files = {}) {
  const folder = folderWith({
    'package.json': '{"type":"module"}',
    'node_modules/.keep': '',
    ...files,
  });
  symlinkSync(COMMAND, join(folder, 'harvestql'));
  symlinkSync(ROOT, join(folder, 'node_modules/harvestql'));
  for (const path of [
    'examples',
    'node_modules/@harvestql',
    'node_modules/@types',
    'node_modules/@elastic',
  ]) {
    symlinkSync(join(ROOT, path), join(folder, path));
  }
  return folder;
}

export async function outputOf({ language, code }) {
  const cwd = project();
  const env = { PATH: cwd + delimiter + process.env.PATH };
  writeFileSync(join(cwd, 'example.ts'), code);
  const { stdout, stderr } = await (language === 'sh'
    ? run('sh', ['-c', code], { cwd, env })
    : run(process.execPath, ['--import', import.meta.resolve('tsx'), 'example.ts'], { cwd }));
  return stderr + stdout;
}
