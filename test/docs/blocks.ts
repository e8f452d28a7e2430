// The fenced blocks of the docs. CONTRIBUTING.md says what the tests do with each kind.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

export const TUTORIAL = 'docs/plugin-tutorial.md';

const pagesUnder = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md') && !path.includes('node_modules'))
    .map((path) => `${folder}/${path}`);

const only = process.env.HARVESTQL_PAGES?.split(',') ?? [''];

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...pagesUnder('docs'),
  ...pagesUnder('examples'),
  ...readdirSync('packages').map((name) => `packages/${name}/README.md`),
].filter((page) => existsSync(page) && only.some((word) => page.includes(word)));

const FENCED = /^```(\w*) ?(\w*)\n([^]*?)^```$(?:\s+```text\n([^]*?)^```$)?/gm;
const FILE_NAME = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/;
const SERVER = /localhost:9200|127\.0\.0\.1:8080|harvestql serve/;

const CI_COMMANDS = readFileSync('.ci/run', 'utf8').split('\n');
const isInCi = (code) =>
  code
    .trim()
    .split(/\n| && /)
    .every((command) => CI_COMMANDS.includes(command.replace(/^\w+=\S+ | +#.*/g, '')));

/** Who runs a block. The first rule that fits decides. */
function roleOf({ page, language, tag, code, file }) {
  if (page === TUTORIAL) return 'tutorial';
  if (file) return 'file';
  if (language === 'python') return 'client';
  if (!['sh', 'ts', 'js'].includes(language)) return 'data';
  if (language === 'js' && /^export default/m.test(code)) return 'config';
  if (language === 'ts' && tag === 'types') return 'types';
  if (language === 'sh' && isInCi(code)) return 'ci';
  return tag || SERVER.test(code) ? 'engine' : 'example';
}

function blocksOf(page) {
  const text = readFileSync(page, 'utf8');
  let files = {};
  return [...text.matchAll(FENCED)].map(({ 1: language, 2: tag, 3: code, 4: output, index }) => {
    const file = FILE_NAME.exec(code)?.[1];
    if (file) files = { ...files, [file]: code };
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    const block = { page, place, language, tag, code, output, file, files };
    return { ...block, role: roleOf(block) };
  });
}

/** Each has the `text` block after it as its `output`, and the `files` that its page gave so far. */
export const BLOCKS = PAGES.flatMap(blocksOf);

export const blocksFor = (role) => BLOCKS.filter((block) => block.role === role);
