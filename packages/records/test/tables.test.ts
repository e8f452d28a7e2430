import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { failure, read } from './support.js';

const CLEAN = `id,name,born,cost,zip
1,Zoë “Z” Müller,1995-01-31,1234.5,02155
2,"Lee, Ann",2003-12-01,-0.25,
3,,,7,10027
`;
const SEMICOLONS = CLEAN.replace(/,(?! )/g, ';');
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const dated = (first, second) => CLEAN.replace('1995-01-31', first).replace('2003-12-01', second);

test('a table gives typed records, without its empty cells', async () => {
  const { ids, sources, places, notices } = await read({ 'a.csv': CLEAN });
  assert.equal(sources, [
    { id: 1, name: 'Zoë “Z” Müller', born: '1995-01-31', cost: 1234.5, zip: '02155' },
    { id: 2, name: 'Lee, Ann', born: '2003-12-01', cost: -0.25 },
    { id: 3, cost: 7, zip: '10027' },
  ]);
  assert.equal([ids, places[2], notices], [['1', '2', '3'], 'a.csv, line 4', '']);
  const written = await read({ 'a.csv': 'id,n,long\n1,1.50,9007199254740993\n2,2,1' });
  assert.equal(written.sources[0], { id: 1, n: '1.50', long: '9007199254740993' });
});

test('files as spreadsheets save them give the same records, however they are cut up', async () => {
  const western = CLEAN.replace('“', '\x93').replace('”', '\x94');
  const forms = {
    mark: `\uFEFF${CLEAN}`,
    crlf: CLEAN.replaceAll('\n', '\r\n'),
    cr: CLEAN.replaceAll('\n', '\r').trim(),
    utf16: utf16(CLEAN.replace(/,(?! )/g, '\t')),
    utf16be: utf16(CLEAN).swap16(),
    western: Buffer.from(western, 'latin1'),
    gzip: gzipSync(utf16(CLEAN)),
    decomposed: CLEAN.normalize('NFD'),
    semicolons: SEMICOLONS,
    declared: `sep=;\n${SEMICOLONS}`,
    decimalCommas: SEMICOLONS.replace('1234.5', '1.234,5').replace('-0.25', '−0,25'),
    thousands: CLEAN.replace('1234.5', '"1,234.5"'),
    spaces: CLEAN.replace(/,(?! )/g, ', '),
    title: `Patients, "2024" export\n\n${CLEAN}`,
    paddedTitle: `Patients;;;;\nExported by;Ann;;;\n;;;;\n${SEMICOLONS}`,
    emptyRows: `${CLEAN.replace('\n2', '\n\n  \n2')},,,,\n`,
    emptyColumn: CLEAN.replaceAll('\n', ',\n'),
    totals: `${CLEAN}Total,,,1241.25,\n`,
    twoExports: CLEAN.replace('\n3', '\nid,name,born,cost,zip\n3'),
    dayFirst: dated('31/01/1995', '01/12/2003'),
    monthFirst: dated('1/31/1995', '12/1/2003'),
    dots: dated('31.01.1995', '1.12.2003'),
    yearFirst: dated('1995/01/31', '2003/12/1'),
    named: dated('31-JAN-1995', '"December 1, 2003"'),
  };
  const { sources, mapping } = await read({ 'a.csv': CLEAN });
  for (const [name, content] of Object.entries(forms)) {
    for (const chunkSize of [Infinity, 1]) {
      const found = await read({ 'a.csv': content }, {}, chunkSize);
      assert.equal([found.sources, found.mapping], [sources, mapping], name);
    }
  }
});

test('a header is found without an id to go by, and a row of words is not taken for one', async () => {
  const titled = await read({ t: 'Report,,\nMade by,Ann,\nsex,age,site\nF,3,north\nM,4,south' });
  assert.equal(titled.sources[0], { sex: 'F', age: 3, site: 'north' });
  assert.match(titled.notices, 'line 3 was taken for the header');
  const states = await read({ t: 'city,state\nLeeds,AL\nBoise,ID\nReno,NV' });
  assert.equal([states.sources.length, states.sources[1].state], [3, 'ID']);
  const unnamed = await read({ t: 'sex,,site\nF,x,north\nM,y,south' });
  assert.equal(unnamed.sources[0], { sex: 'F', column_2: 'x', site: 'north' });
  assert.equal((await read({ t: 'note\nfine\nleft; right\n' })).sources[1], {
    note: 'left; right',
  });
});

test('a quoted value may hold line breaks, and later lines keep their numbers', async () => {
  for (const chunkSize of [Infinity, 3]) {
    const found = await read({ 'a.csv': 'id,note\n1,"a\r\n""b""\n"\n2,5" tall\n' }, {}, chunkSize);
    assert.equal(
      found.sources.map(({ note }) => note),
      ['a\n"b"', '5" tall'],
    );
    assert.equal(found.places, ['a.csv, line 2', 'a.csv, line 5']);
  }
});

test('an ambiguous file names the line and the flag, and the flag settles it', async () => {
  const russian = Buffer.from([...Buffer.from('id,v\n1,'), 0xc8, 0xe2, 0xe0, 0xed]);
  const cases: [string | Buffer, RegExp, object, unknown][] = [
    ['id,v\n1,01/02/2003', /line 2.*--date-order/, { dateOrder: 'month-first' }, '2003-01-02'],
    ['id,v\n1,31/1/48 2:05 pm', /line 2.*--first-year/, { firstYear: 1930 }, '1948-01-31T14:05:00'],
    ['id,v\n1,"1,234"', /line 2.*--decimal/, { decimal: 'point' }, 1234],
    ['id;v\n1;1.234', /line 2.*--decimal/, { decimal: 'comma' }, 1234],
    [russian, /--encoding/, { encoding: 'windows-1251' }, 'Иван'],
    ['a,a\nx,y\nk,v\n1,w', /line 1.*--header-line/, { headerLine: 3 }, 'w'],
    ['id,v\n1,a;b;c;d', /^Error/, { delimiter: ',' }, 'a;b;c;d'],
  ];
  for (const [content, message, options, value] of cases) {
    assert.match(await failure(read({ 'a.csv': content })), message);
    assert.is((await read({ 'a.csv': content }, options)).sources[0].v, value);
  }
  const shown = await read({ 'a.csv': 'id;a;b;c;d\n1;01/02/2003;13/02/2003;1.234;0,5' });
  assert.equal(shown.sources, [{ id: 1, a: '2003-02-01', b: '2003-02-13', c: 1234, d: 0.5 }]);
});

test('text that only looks like a number or a date stays as it is', async () => {
  const table = `id,ip,picks,price,version,note
1,192.168.100.200,"1,2",1.5,1.2.10,01/02/2003
2,10.0.0.1,"2,3",2.5,1.3.11,fine
3,,,,,well`;
  const [first] = (await read({ 'a.csv': table })).sources;
  assert.equal(first, {
    id: 1,
    ip: '192.168.100.200',
    picks: '1,2',
    price: 1.5,
    version: '1.2.10',
    note: '01/02/2003',
  });
});

test('a time that contradicts its AM stays text', async () => {
  const table = 'id,a,b,c\n1,1/31/2003 13:30 AM,1/31/2003 13:30 PM,1/31/2003 12:30 AM';
  assert.equal((await read({ 'a.csv': table })).sources, [
    { id: 1, a: '1/31/2003 13:30 AM', b: '2003-01-31T13:30:00', c: '2003-01-31T00:30:00' },
  ]);
});

test('what cannot be converted is named', async () => {
  const { notices } = await read({
    'a.csv': 'id,birth_date,cost,code,m^2\n1,34730,(5.50),1.0821E+15,1\n2,41918,3,44054006\n',
  });
  for (const cause of ['serial numbers', 'brackets', 'rounded', '"m_2"', 'line 3: fewer cells']) {
    assert.match(notices, cause);
  }
});

test('a broken table stops the run at its line', async () => {
  const faults: [string | Buffer, string][] = [
    ['', 'a.csv is empty'],
    ['1,2\n3,4', 'line 1: this holds values'],
    ['id,n\n1,2\n3,4,5', 'line 3: this row has 3 cells'],
    ['id,n\n1,2\n3,"4\n5,6', 'line 3: a quote is never closed'],
    ['id,n\n1,"a"b"\n', 'line 2: a quote is out of place'],
    ['id,n\n,2', 'line 2: this record has no id'],
    ['id,d\n1,13/01/2003\n2,01/13/2003', 'line 3: the column "d" has a date that is month-first'],
    [gzipSync(CLEAN).subarray(0, -9), 'cut-off gzip'],
    ['PK\x03\x04', 'a workbook'],
  ];
  for (const [content, message] of faults) {
    assert.match(await failure(read({ 'a.csv': content })), message);
  }
});

test('a given mapping decides how cells are read', async () => {
  const mapping = {
    n: { type: 'double' },
    code: { type: 'keyword' },
    iso: { type: 'date' },
    own: { type: 'date', format: 'MM/dd/yyyy' },
  };
  const table = 'id;n;code;iso;own\n1;1,5;1,5;31.01.2003;01/02/2003';
  assert.equal((await read({ 'a.csv': table }, { mapping })).sources, [
    { id: '1', n: 1.5, code: '1,5', iso: '2003-01-31', own: '01/02/2003' },
  ]);
});

test('a table takes the spellings of a date that a query takes, but none that may be a code', async () => {
  const { sources } = await read({
    'a.csv': 'id,seen,ref\n1,3rd of April 2003,2003.04-3\n2,Apr/4/2003,1.2.10\n',
  });
  assert.equal(
    sources.map(({ seen, ref }) => [seen, ref]),
    [
      ['2003-04-03', '2003.04-3'],
      ['2003-04-04', '1.2.10'],
    ],
  );
});

test.run();
