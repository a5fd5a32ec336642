import { join } from 'node:path';
import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { projectWith, SNAPSHOT, struct } from './storedProject';

const DDL = 'CREATE TABLE shop.orders (id BIGINT, note STRING)';
const ROWS = [
  ['table_schema', 'table_name', 'column_name', 'ordinal_position', 'data_type'],
  ['shop', 'orders', 'note', '2', 'character varying'],
  ['shop', 'orders', 'id', '1', 'bigint'],
];
const csv = (separator = ',', rows = ROWS) => rows.map((row) => row.join(separator)).join('\n');
const objects = ROWS.slice(1).map((row) =>
  Object.fromEntries(row.map((cell, position) => [ROWS[0][position].toUpperCase(), cell])),
);
const PRINTED = 'root\n |-- id: long (nullable = true)\n |-- note: string (nullable = true)\n';

const parquet = (...columnData) => Buffer.from(parquetWriteBuffer({ columnData }));
const IDS = parquet({ name: 'id', data: [1n], type: 'INT64' });

async function columnsAfter(files, read = 'spark.table("shop.orders")', options = {}, others = {}) {
  const project = await projectWith(`val frame = ${read}`, others);
  expect((await project.import(files, options)).errors).toEqual([]);
  return project.columnsOf('frame');
}

test.each([
  ['orders.sql', DDL],
  ['shown.txt', `+-----+\n-- from SHOW CREATE TABLE\n${DDL}\nUSING delta TBLPROPERTIES ('a' = 'b')`],
  ['columns.csv', csv()],
  ['semicolons.csv', `sep=;\r\n${csv(';').replaceAll('\n', '\r\n')}\r\n;;;;\r\n`],
  ['titled.csv', `\uFEFFEvery column_name of the shop,,\n\n${csv().replace(/^.*/, (header) => header.toUpperCase())}`],
  [
    'quoted.csv',
    csv(
      ',',
      ROWS.map((row) => row.map((cell) => `"${cell}"`)),
    ),
  ],
  ['wide.tsv', Buffer.from(`\uFEFF${csv('\t')}`, 'utf16le')],
  [
    'console.txt',
    `+--+--+\n${csv(
      ' | ',
      ROWS.map((row) => ['', ...row, '']),
    )}\n+--+--+\n(2 rows)`,
  ],
  ['rows.json', JSON.stringify(objects)],
  ['wrapped.json', JSON.stringify({ columns: objects }, undefined, 2)],
  ['lines.json', objects.map((row) => JSON.stringify(row)).join('\n')],
  ['shop.orders.txt', `scala> orders.printSchema\r\n${PRINTED.replaceAll('\n', '\r\n')}`],
  ['shop.orders.schema.json', struct('id long, note string')],
  ['shop.orders.ddl', 'id BIGINT,note STRING'],
])('%s', async (name, contents) => {
  expect(await columnsAfter({ [name]: contents })).toBe('id bigint, note string');
});

test('an export gives no type that databases differ on, and is partial where a position is missing', async () => {
  const rows = [
    ROWS[0],
    ['shop', 'orders', 'at', '1', 'timestamp'],
    ['shop', 'orders', 'price', '3', '"decimal(9,2)"'],
  ];
  expect(await columnsAfter({ 'c.csv': csv(',', rows) })).toBe('at, price decimal(9,2), ...');
});

test("a file table's partition columns move to the end, and a later script alters what is stored", async () => {
  const project = await projectWith('val frame = spark.table("t")');
  await project.import({ 'a.sql': 'CREATE TABLE t (day DATE, id INT) USING parquet PARTITIONED BY (day)' });
  expect(project.columnsOf('frame')).toBe('id int, day date');
  expect((await project.import({ 'b.sql': 'ALTER TABLE t ADD COLUMN `a b` MAP<INT, INT>' })).changes).toEqual([
    '~ table t: new `a b`',
  ]);
  expect(project.columnsOf('frame')).toBe('id int, day date, a b map<int,int>');
});

describe('migrations', () => {
  // As a shell lists them.
  const SCRIPTS = {
    'undo/U2__b.sql': 'ALTER TABLE t DROP COLUMN b',
    'undo/V10__c.sql': 'ALTER TABLE t RENAME COLUMN b TO c',
    'undo/V1__a.sql': 'CREATE TABLE t (a INT)',
    'undo/V2__b.sql': 'ALTER TABLE t ADD COLUMN b INT',
    'undo/V3__d.down.sql': 'ALTER TABLE t DROP COLUMN a',
  };

  test.each([
    ['a folder', { undo: undefined }],
    ['a list', SCRIPTS],
  ])('in %s run by their numbers, without those that undo them', async (_, given) => {
    const project = await projectWith('val frame = spark.table("t")', SCRIPTS);
    const { notes } = await project.import(given);
    expect(project.columnsOf('frame')).toBe('a int, c int');
    expect(notes).toEqual([
      `${join('undo', 'U2__b.sql')}: it undoes a migration, so it is left out, with 1 more like it.`,
    ]);
  });

  test('without numbers run as given, and one that undoes runs if it is given alone', async () => {
    const project = await projectWith('val frame = spark.table("t")');
    await project.import({ 'make.sql': 'CREATE TABLE t (a INT)', 'add.sql': 'ALTER TABLE t ADD COLUMN b INT' });
    expect(project.columnsOf('frame')).toBe('a int, b int');
    await project.import({ 'U2__b.sql': 'ALTER TABLE t DROP COLUMN b' });
    expect(project.columnsOf('frame')).toBe('a int');
  });
});

test('--as names a table or a path', async () => {
  expect(await columnsAfter({ 'out.txt': PRINTED }, undefined, { as: 'Shop.Orders' })).toBe('id bigint, note string');
  const read = 'spark.read.parquet("s3a://lake/orders")';
  expect(await columnsAfter({ 'part.parquet': IDS }, read, { as: 's3a://lake/orders/' })).toBe('id bigint');
});

describe('a folder', () => {
  const columnsIn = (format, files) => {
    const inFolder = Object.fromEntries(Object.entries(files).map(([name, contents]) => [`data/${name}`, contents]));
    return columnsAfter({ data: undefined }, `spark.read.format("${format}").load("data")`, {}, inFolder);
  };

  test("of another tool's Parquet has its plain types", async () => {
    const file = parquet(
      { name: 'note', data: ['a'], type: 'STRING' },
      { name: 'at', data: [new Date(0)], type: 'TIMESTAMP' },
      { name: 'n', data: [1], type: 'INT32' },
    );
    expect(await columnsIn('parquet', { 'part-0': file, _SUCCESS: '', '.crc': 'x' })).toBe(
      'note string, at timestamp, n int',
    );
  });

  test.each([
    [['1', '02'], 'int'],
    [['1', '3000000000'], 'bigint'],
    [['1', '1.5', '__HIVE_DEFAULT_PARTITION__'], 'double'],
    [['2024-01-01', '2024-01-01 10%3A00%3A00'], 'timestamp'],
    [['2024-02-30'], 'string'],
    [['1', 'a'], 'string'],
  ])('with the partitions %s', async (values, type) => {
    const files = Object.fromEntries(values.map((value) => [`p=${value}/part.parquet`, IDS]));
    expect(await columnsIn('parquet', files)).toBe(`id bigint, p ${type}`);
  });

  test('whose files differ is partial', async () => {
    const wider = parquet({ name: 'id', data: [1n], type: 'INT64' }, { name: 'n', data: [1], type: 'INT32' });
    expect(await columnsIn('parquet', { 'a.parquet': IDS, 'b.parquet': wider })).toBe('id bigint, ...');
  });

  test('of Delta has the latest schema in its log', async () => {
    const commit = (columns) =>
      JSON.stringify({ metaData: { schemaString: JSON.stringify(struct(columns)), partitionColumns: [] } });
    const log = [commit('id long'), commit('id long, n integer'), '{"add":{}}\n'];
    const files = Object.fromEntries(
      log.map((text, version) => [`_delta_log/${String(version).padStart(20, '0')}.json`, text]),
    );
    expect(await columnsIn('delta', files)).toBe('id bigint, n int');
  });

  test('of Iceberg has the current schema of its latest metadata', async () => {
    const fields = [
      { name: 'at', type: 'timestamptz' },
      { name: 'prices', type: { type: 'list', element: 'decimal(9, 2)' } },
    ];
    const metadata = (id) =>
      JSON.stringify({
        'current-schema-id': id,
        schemas: [
          { 'schema-id': 0, fields: [] },
          { 'schema-id': 1, fields },
        ],
      });
    const files = { 'metadata/v9.metadata.json': metadata(0), 'metadata/v10.gz.metadata.json': gzipSync(metadata(1)) };
    expect(await columnsIn('iceberg', files)).toBe('at timestamp, prices array<decimal(9,2)>');
  });
});

describe('bad input leaves the snapshot whole', () => {
  const RECORD = `${JSON.stringify({ sparktidyProbe: 1, run: 1, table: 't', schema: struct('id long') })}\n`;

  test.each([
    ['record.jsonl', RECORD + RECORD.slice(0, 60), 'line 2 is cut short'],
    ['record.jsonl', RECORD + RECORD.slice(0, 5), 'line 2 is cut short'],
    ['record.jsonl', RECORD.replace(':1,', ':2,'), 'Update sparktidy'],
    ['part.parquet', IDS.subarray(0, -6), 'cut short, damaged'],
    ['part.parquet', Buffer.concat([Buffer.alloc(IDS.length - 8, 0xff), IDS.subarray(-8)]), 'cut short, damaged'],
    ['columns.csv', csv().slice(0, -12), 'line 3 has another number of cells'],
    ['columns.csv', ROWS[0].join(), 'no rows'],
    ['schema.json', JSON.stringify(struct('id long')).slice(0, -9), 'cut short'],
    ['schema.txt', PRINTED.slice(0, -12), 'line 3 is cut short'],
    ['schema.txt', PRINTED + PRINTED, 'several schemas'],
    ['notes.txt', 'Dear all', "it is not a probe's record"],
    ['empty.sql', ' ', 'it is empty'],
    ['missing.sql', undefined, 'no such file'],
  ])('%s: %#', async (name, contents, cause) => {
    const project = await projectWith('');
    await project.import({ 'orders.sql': DDL });
    const before = project.read(SNAPSHOT);
    const { errors } = await project.import({ 'good.sql': 'CREATE TABLE other (id INT)', [name]: contents });
    expect(errors).toEqual([expect.stringMatching(`^${name}: .*${cause}`)]);
    expect(project.read(SNAPSHOT)).toBe(before);
  });

  test.each([
    ['{\n<<<<<<< ours\n"version": 1\n=======\n>>>>>>> theirs\n}', 'merge conflict'],
    ['{ "version": 2, "views": {} }', 'Update sparktidy'],
    ['{ "version": 1, "tables": { "t": { "from": "run", "complete": true, "columns": [{}] } } }', 'needs `name`'],
  ])('a snapshot that cannot be read: %#', async (snapshot, cause) => {
    const project = await projectWith('val frame = spark.table("t")', { [SNAPSHOT]: snapshot });
    expect((await project.import({ 'orders.sql': DDL })).errors).toEqual([
      expect.stringMatching(`^${SNAPSHOT}:\\d+:\\d+: .*${cause}`),
    ]);
    expect(project.read(SNAPSHOT)).toBe(snapshot);
    expect(project.columnsOf('frame')).toBe('...');
    expect(project.workspace.configurationProblems()).toHaveLength(1);
  });

  test('a Delta log with a gap', async () => {
    const project = await projectWith('', { [`t/_delta_log/${'3'.padStart(20, '0')}.json`]: '{"add":{}}' });
    expect((await project.import({ t: undefined })).errors).toEqual([expect.stringContaining('version 2 is missing')]);
    expect(existsSync(project.path(SNAPSHOT))).toBe(false);
  });
});
