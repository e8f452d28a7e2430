import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { syntheticPatients } from '../examples/synthetic-patients.js';
import { elapsed, interleave, printBound, printTable } from './measure.js';

const RECORDS = 100_000;
const ROWS = Number(process.env.HARVESTQL_ROWS ?? 10_000_000);
const ROWS_A_RECORD = 40;
const COMMAND = 'bin/harvestql.js';
const QUERY = 'sex = "F" and lab { code = "a1c", value > 9 }';

const READ_AND_PARSE = `
  const input = require('fs').createReadStream(process.argv[1]);
  (async () => { for await (const line of require('readline').createInterface({ input })) JSON.parse(line); })();`;
const DUCKDB = `
  require('@duckdb/node-api').DuckDBInstance.create()
    .then((database) => database.connect())
    .then((connection) => connection.runAndReadAll(process.argv[1]))
    .then((result) => console.log(String(result.getRows()[0][0])));`;
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const node = (args: string[]): string => execFileSync(process.execPath, args, { encoding: 'utf8' });

/** Whole processes, start-up included, on one NDJSON file. */
export function benchRecords(): Promise<void> {
  return inFolder(async (folder) => {
    const [file, mapping] = [join(folder, 'patients.ndjson'), join(folder, 'mapping.json')];
    writeLines(file, syntheticPatients(RECORDS), (patient) => JSON.stringify(patient));
    writeFileSync(mapping, node([COMMAND, 'mapping', '--records', file]));
    const count = [COMMAND, 'count', '-e', QUERY, '--records', file];
    const sql = `select count(*) from read_ndjson('${file}')
      where sex = 'F' and len(list_filter(lab, row -> row.code = 'a1c' and row.value > 9)) > 0`;
    const answers = new Set<string>();
    const timed = (args: string[]) => (): number => elapsed(() => answers.add(node(args))) / 1000;
    const times = await interleave(3, {
      'readline and JSON.parse, with no query': timed(['-e', READ_AND_PARSE, file]),
      'harvestql count, with a mapping': timed([...count, '--mapping', mapping]),
      'harvestql count, inferring it': timed(count),
      DuckDB: timed(['-e', DUCKDB, sql]),
    });
    answers.delete('');
    if (answers.size !== 1) throw new Error(`The counts differ: ${[...answers].join(' ')}`);
    const [baseline = NaN, mapped = NaN] = Object.values(times);
    printTable(
      [`${RECORDS.toLocaleString('en')} records of NDJSON`, 'Seconds', 'Times the first'],
      Object.entries(times).map(([name, time]) => [name, time, time / baseline]),
    );
    printBound('with a mapping, within 1.7 times reading and parsing', mapped <= 1.7 * baseline);
  });
}

/** One run each, on tables whose rows are in no order. `HARVESTQL_ROWS` sets their number. */
export function benchJoin(): Promise<void> {
  return inFolder(async (folder) => {
    const people = Math.ceil(ROWS / ROWS_A_RECORD);
    const [patients, labs] = [join(folder, 'patients.csv'), join(folder, 'lab.csv')];
    const day = (n: number): string => new Date((n % 9000) * 86_400_000).toISOString().slice(0, 10);
    const days = Array.from({ length: 9000 }, (_, n) => day(n));
    const scattered = (n: number): number => Math.imul(n, 0x9e3779b1) >>> 0;
    writeLines(patients, numbers(people), (n) => `p${n},${'FM'[n % 2]},${day(n)}`, 'id,sex,dob');
    const lab = (n: number): string =>
      `p${scattered(n) % people},${n % 7 ? `test-${n % 300}` : 'a1c'},${(n % 93) / 10},${days[n % 9000]}`;
    writeLines(labs, numbers(ROWS), lab, 'id,code,value,day');
    const sql = `select count(*) from '${patients}'
      where sex = 'F' and id in (select id from '${labs}' where code = 'a1c' and value > 9)`;
    const flags = ['--records', folder, '--main-table', 'patients'];
    const ours = measured([COMMAND, 'count', '-e', QUERY, ...flags]);
    const peer = measured(['-e', DUCKDB, sql]);
    if (ours.answer !== peer.answer) throw new Error(`${ours.answer} is not ${peer.answer}`);
    printTable(
      [`Joining ${ROWS.toLocaleString('en')} rows`, 'Seconds', 'Peak memory, MB'],
      [
        ['harvestql count', ours.seconds, ours.megabytes],
        ['DuckDB', peer.seconds, peer.megabytes],
      ],
    );
    printBound('the join stays within 1 GB', ours.megabytes <= 1000);
  });
}

function measured(args: string[]): { answer: string; seconds: number; megabytes: number } {
  const start = performance.now();
  // Through a shell, since a forked child starts with the peak of its parent.
  const command = ['-c', '"$@" | cat', 'sh', process.execPath, '--import', REPORT_PEAK, ...args];
  const { stdout, stderr } = spawnSync('sh', command, { encoding: 'utf8' });
  if (stdout === '') throw new Error(stderr);
  const megabytes = (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
  return { answer: stdout, seconds: (performance.now() - start) / 1000, megabytes };
}

function* numbers(amount: number): Generator<number> {
  for (let n = 0; n < amount; n++) yield n;
}

function writeLines<Item>(
  path: string,
  items: Iterable<Item>,
  toLine: (item: Item) => string,
  header?: string,
): void {
  const file = openSync(path, 'w');
  let text = header === undefined ? '' : `${header}\n`;
  for (const item of items) {
    text += `${toLine(item)}\n`;
    if (text.length < 1 << 16) continue;
    writeSync(file, text);
    text = '';
  }
  writeSync(file, text);
  closeSync(file);
}

async function inFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'harvestql-bench-'));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
