import { rmSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { keyOfTie } from '../../../server/src/index/snapshot';
import { projectWith, SNAPSHOT, struct } from './storedProject';

const ORDERS = 'CREATE TABLE shop.orders (id BIGINT, amount DOUBLE) USING parquet;';
const CHAIN = '.withColumn("net", col("amount") * 2).withColumn("tax", col("amount") * 3)';

const table = (columns, more = {}) => ({
  from: 'declaration',
  complete: true,
  columns: columns.map((name) => ({ name, type: 'int' })),
  ...more,
});
const snapshotOf = (entries) => ({ [SNAPSHOT]: { version: 1, ...entries } });

describe('scripts', () => {
  const columnsAfter = async (scripts, read = 'spark.table("shop.orders")') => {
    return (await projectWith(`val frame = ${read}`, scripts)).columnsOf('frame');
  };

  test('declare a table for the API and for SQL', async () => {
    for (const read of [
      'spark.table("shop.orders")',
      'spark.read.table("SHOP.orders")',
      'spark.sql("SELECT * FROM shop.orders")',
    ]) {
      expect(await columnsAfter({ 'ddl/orders.sql': ORDERS }, read)).toBe('id bigint, amount double');
    }
  });

  test('count in the order of their numbers, without those that undo', async () => {
    const scripts = {
      'db/V1__orders.sql': `USE shop; CREATE TABLE orders (id INT, note STRING, old INT) USING delta`,
      'db/V2__more.sql':
        'ALTER TABLE shop.orders ADD COLUMNS (total DECIMAL(9, 2) AFTER id, geo STRUCT<a: INT, b: INT>)',
      'db/V10__tidy.sql': `ALTER TABLE shop.orders RENAME COLUMN total TO amount; ALTER TABLE shop.orders DROP COLUMN old;
        ALTER TABLE shop.orders ALTER COLUMN id TYPE BIGINT; ALTER TABLE shop.orders SET TBLPROPERTIES ('a' = ';')`,
      'db/V10__tidy.down.sql': 'ALTER TABLE shop.orders DROP COLUMN note',
    };
    expect(await columnsAfter(scripts)).toBe('id bigint, amount decimal(9,2), note string, geo struct<a:int,b:int>');
  });

  const ADDING = 'ALTER TABLE shop.orders ADD COLUMN n INT';

  test.each([
    { 'V1__orders.sql': ORDERS, 'V1_1__more.sql': ADDING },
    { 'b.sql': ORDERS, 'a.sql': ADDING },
    { 't.sql': `-- migrate:up\n${ORDERS} ${ADDING};\n-- migrate:down\nALTER TABLE shop.orders DROP COLUMN n;` },
    { 't.sql': `${ORDERS.slice(0, -1)}\n-- COMMAND ----------\n${ADDING}\n-- COMMAND ----------\nSELECT 1` },
    { 't.sql': ORDERS + ADDING.replace('shop.', '') },
  ])('lose no column, however they are laid out: %#', async (scripts) => {
    expect(await columnsAfter(scripts)).toMatch(/^id bigint, amount double, n int/);
    const project = await projectWith('');
    const { changes } = await project.import(
      Object.fromEntries(Object.entries(scripts).map(([name, text]) => [`in/${name}`, text])),
    );
    expect(changes).toEqual(['+ table shop.orders: 3 columns']);
  });

  test.each([
    ['two folders disagree', { 'a/t.sql': ORDERS, 'b/t.sql': 'CREATE TABLE shop.orders (key INT)' }],
    ['a change is not understood', { 't.sql': `${ORDERS} ALTER TABLE shop.orders REPLACE COLUMNS (key INT)` }],
    ['the table is renamed', { 't.sql': `${ORDERS} ALTER TABLE shop.orders RENAME TO shop.old` }],
    ["it is a database's", { 't.sql': 'CREATE TABLE shop.orders (id SERIAL, note TEXT)' }],
    ["it is a test's", { 'src/test/resources/t.sql': ORDERS }],
    ['it is in another database', { 't.sql': ORDERS.replace('shop', 'raw') }],
    ['its database is a variable', { 't.sql': ORDERS.replace('shop', '${db}') }],
  ])('say nothing where %s', async (_, scripts) => {
    expect(await columnsAfter(scripts)).toBe('...');
  });

  test('give a warning, but no safe fix, also after a rename or a select', async () => {
    const project = await projectWith(
      `val wrong = spark.table("shop.orders").select("discount")
       val priced = spark.table("shop.orders")${CHAIN}
       val ids = spark.table("shop.orders").select("id", "amount").union(spark.table("shop.orders").select("id", "amount"))`,
      { 'orders.sql': ORDERS },
    );
    expect(project.messagesOf('unknown-column')).toEqual([expect.not.stringContaining(SNAPSHOT)]);
    expect(project.firstFixOf('with-column-chain').kind).toBe('unsafe');
    expect(project.firstFixOf('union-by-position').risk).toContain('structs');
  });

  test('are followed as they change, come and go', async () => {
    const project = await projectWith('val frame = spark.table("shop.orders").select("discount")', {
      'orders.sql': ORDERS,
    });
    project.open();
    expect(project.messagesOf('unknown-column')).toHaveLength(1);
    project.change('orders2.sql', 'ALTER TABLE shop.orders ADD COLUMN discount INT');
    expect(project.messagesOf('unknown-column')).toEqual([]);
    rmSync(project.path('orders2.sql'));
    project.workspace.fileChanged(project.path('orders2.sql'));
    expect(project.messagesOf('unknown-column')).toHaveLength(1);
  });
});

describe("another job's table", () => {
  const columnsAfter = async (statements, name = '"shop.totals"') => {
    const other = {
      'Other.scala': `import org.apache.spark.sql._\nobject Other { def run(spark: SparkSession, db: String) = { ${statements} } }`,
    };
    return (await projectWith(`val frame = spark.table(${name})`, other)).columnsOf('frame');
  };
  const rows = 'spark.range(1).toDF("n")';

  test.each([
    [`${rows}.write.saveAsTable("shop.totals")`, 'n bigint, ...'],
    [`${rows}.write.mode("append").saveAsTable("shop.totals")`, 'n, ...'],
    [`${rows}.writeTo("shop.totals").using("delta").createOrReplace()`, 'n bigint, ...'],
    [`${rows}.writeTo("shop.totals").append()`, '...'],
    ['spark.sql("CREATE TABLE shop.totals AS SELECT 1 AS n")', 'n int, ...'],
    [
      'spark.sql("CREATE TABLE shop.totals (n INT)"); spark.sql("ALTER TABLE shop.totals RENAME COLUMN n TO m")',
      'n int, m, ...',
    ],
  ])('%s', async (statements, columns) => {
    expect(await columnsAfter(statements)).toBe(columns);
  });

  test('is not taken for one whose database is another setting', async () => {
    expect(await columnsAfter(`${rows}.write.saveAsTable(s"$db.totals")`, 's"${args(0)}.totals"')).toBe('...');
  });
});

test.each([
  'Source.fromResource("schemas/orders.json").mkString',
  'Source.fromInputStream(getClass.getResourceAsStream("/schemas/orders.json")).getLines().mkString',
  `"""${JSON.stringify(struct('id long'))}"""`,
])('a schema is read from %s', async (text) => {
  const project = await projectWith(
    `import scala.io.Source
     val frame = spark.read.schema(DataType.fromJson(${text}).asInstanceOf[StructType]).json(args(0))`,
    {
      'src/main/resources/schemas/orders.json': struct('id long'),
      'src/test/resources/schemas/orders.json': struct('other long'),
    },
  );
  expect(project.columnsOf('frame')).toBe('id bigint, ...');
});

describe('a parameter', () => {
  const helper = (modifier) => `${modifier} def tidy(rows: DataFrame) = { val frame = rows; frame${CHAIN} }`;
  const calls = 'tidy(spark.range(1).toDF("amount")); spark.range(2).toDF("amount").transform(tidy)';

  test('of a private method has all that its callers agree on', async () => {
    const project = await projectWith(`${helper('private')}\n${calls}`);
    expect(project.columnsOf('frame')).toBe('amount bigint');
    expect(project.firstFixOf('with-column-chain').kind).toBe('safe');
  });

  test('of a public one may have more, and is read from other files, but not from tests', async () => {
    const caller = (name, columns) => `import org.apache.spark.sql._
      object ${name} { def run(spark: SparkSession) = Job.tidy(spark.range(1).selectExpr(${columns})) }`;
    const project = await projectWith(helper(''), {
      'A.scala': caller('A', '"id AS amount", "id"'),
      'B.scala': caller('B', '"1 AS extra", "id AS amount"'),
      'src/test/scala/C.scala': caller('C', '"id"'),
    });
    expect(project.columnsOf('frame')).toBe('amount bigint, ...');
    expect(project.firstFixOf('with-column-chain').kind).toBe('unsafe');
  });

  test('has none where a caller is unknown, or the calls go round', async () => {
    const unknown = await projectWith(`${helper('private')}\n${calls}; tidy(spark.table("t"))`);
    expect(unknown.columnsOf('frame')).toBe('...');
    const circle = await projectWith(`def a(rows: DataFrame): Unit = { val frame = rows; b(frame) }
      def b(rows: DataFrame): Unit = a(rows)`);
    expect(circle.columnsOf('frame')).toBe('...');
  });
});

describe('the snapshot', () => {
  const entries = {
    tables: { 'shop.orders': table(['amount']), 'default.items': table(['item']), '*.events': table(['event']) },
    paths: { 'data/orders': table(['amount'], { from: 'files', format: 'delta' }), '*/clicks': table(['click']) },
  };

  test.each([
    ['spark.table("shop.orders")', 'amount int', 'safe'],
    ['spark.table("spark_catalog.shop.Orders")', 'amount int', 'safe'],
    ['spark.table("items")', 'item int', 'safe'],
    ['spark.table("orders")', 'amount int', 'unsafe'],
    ['spark.table(s"${args(0)}.events")', 'event int', 'unsafe'],
    ['spark.table(s"${args(0)}.orders")', '...', 'unsafe'],
    ['spark.table("raw.orders")', '...', 'unsafe'],
    ['spark.sql("SELECT * FROM shop.orders VERSION AS OF 1")', '...', 'unsafe'],
    ['spark.read.option("readChangeFeed", "true").table("shop.orders")', '...', 'unsafe'],
    ['spark.read.format("delta").load("./data/orders/")', 'amount int', 'safe'],
    ['spark.read.parquet("data/orders")', '...', 'unsafe'],
    ['spark.read.format("delta").option("versionAsOf", 1).load("data/orders")', '...', 'unsafe'],
    ['spark.read.json(s"${args(0)}/clicks")', 'click int', 'safe'],
    ['spark.read.text(s"${args(0)}/clicks")', '...', 'unsafe'],
  ])('%s', async (read, columns, kind) => {
    const chain = '.withColumn("a", lit(1)).withColumn("b", lit(2))';
    const project = await projectWith(`val frame = ${read}\nframe${chain}.show()`, snapshotOf(entries));
    expect([project.columnsOf('frame'), project.firstFixOf('with-column-chain').kind]).toEqual([columns, kind]);
  });

  test("is not copied into a fix, which would then drop a table's new columns", async () => {
    const chain = '.withColumn("amount", lit(1)).withColumn("b", lit(2)).withColumn("c", lit(3))';
    const tables = { t: table(['amount', 'passing']) };
    const textOfFix = async (frame) => {
      const project = await projectWith(`def run() = ${frame}${chain}`, snapshotOf({ tables }));
      return project
        .firstFixOf('with-column-chain')
        .change()
        .edited[0].edits.map(({ text }) => text)
        .join();
    };
    expect(await textOfFix('spark.table("t")')).not.toContain('passing');
    expect(await textOfFix('spark.table("t").select("amount", "passing").distinct()')).toContain('passing');
  });

  test('gives way to a view of the same name', async () => {
    const project = await projectWith(
      `def make(rows: DataFrame) = rows.createOrReplaceTempView("items")
       def read() = { val frame = spark.table("items") }`,
      snapshotOf(entries),
    );
    expect(project.columnsOf('frame')).toBe('...');
  });

  test('is named by the findings that rest on it, and by no others', async () => {
    const project = await projectWith(
      `def a() = spark.table("shop.orders").select("amuont")
       def b() = spark.table("shop.orders").select("amount").select("total")`,
      snapshotOf(entries),
    );
    const areNamed = () =>
      project.messagesOf('unknown-column').map((message) => message.includes('sparktidy schemas import'));
    expect(areNamed()).toEqual([true, false]);
    project.open();
    expect(areNamed()).toEqual([true, false]);
    project.change(SNAPSHOT, { version: 1, tables: { 'shop.orders': table(['amount', 'amuont']) } });
    expect(areNamed()).toEqual([false]);
  });
});

describe('a recorded call', () => {
  const JOB = `
  class Source(path: String) { def read(): DataFrame = spark.read.parquet(path) }
  val home = args(0)
  val source = new Source(home + "/orders")
  def run(): Unit = {
    val name = "orders"
    val frame = load(name)
    val byInstance = source.read()
  }
  def load(name: String): DataFrame = spark.read.parquet(s"$home/$name")`;

  async function recorded() {
    const project = await projectWith(JOB);
    const line = (callee, text) => project.recordLine('id long', [{ callee, text }]);
    await project.import({ 'record.jsonl': line('load', 'load(name)') + line('read', 'source.read()') });
    return project;
  }

  test('keeps the digest that committed snapshots hold', async () => {
    const tie = { member: 'Job.run', callee: 'load', digest: '676692ae99a4' };
    expect(Object.keys(JSON.parse((await recorded()).read(SNAPSHOT)).reads)).toContain(keyOfTie(tie));
  });

  test.each([
    ['lines are added', 'def run(): Unit = {', 'def other = 1\n\n  def run(): Unit = {\n println(1)'],
    [
      'a local is renamed',
      'val name = "orders"\n    val frame = load(name)',
      'val table = "orders"\n val frame = load(table)',
    ],
    ['it is laid out anew', 'load(name)', 'load(\n  name // all of them\n)'],
    ['its wrapper gets another caller', 'def run()', 'def more() = load("carts")\n def run()'],
  ])('holds after %s', async (_, from, to) => {
    const project = await recorded();
    project.edit(from, to);
    expect(project.columnsOf('frame')).toBe('id bigint');
  });

  test.each([
    ['its argument', 'val name = "orders"', 'val name = "carts"', 'frame'],
    ['its wrapper', '$home/$name', '$home/v2/$name', 'frame'],
    ['a value that its wrapper reads', 'args(0)', 'args(1)', 'frame'],
    ['its member', 'def run', 'def start', 'frame'],
    ['its receiver', '"/orders"', '"/carts"', 'byInstance'],
  ])('is unknown again after a change to %s', async (_, from, to, frame) => {
    const project = await recorded();
    project.open();
    expect(project.columnsOf(frame)).toBe('id bigint');
    project.edit(from, to);
    expect(project.columnsOf(frame)).toBe('...');
  });

  test('inside a wrapper holds only while that has one caller', async () => {
    const project =
      await projectWith(`def load(path: String): DataFrame = { val frame = spark.read.parquet(path); frame }
      load(args(0))`);
    await project.import({
      'record.jsonl': project.recordLine('id long', [{ callee: 'parquet', text: 'parquet(path)' }]),
    });
    expect(project.columnsOf('frame')).toBe('id bigint');
    project.edit('load(args(0))', 'load(args(0)); val other = load(args(1))');
    expect([project.columnsOf('frame'), project.columnsOf('other')]).toEqual(['...', '...']);
  });

  test.each([
    ['var name = "orders"', 'name = "carts"'],
    ['def name = spark.conf.get("input")', 'spark.conf.set("input", "carts")'],
  ])('is not taken for its twin after a change of state: %s', async (declaration, change) => {
    const project = await projectWith(`def run() = {
      ${declaration}
      val first: DataFrame = Library.load(name)
      ${change}
      val second: DataFrame = Library.load(name)
    }`);
    await project.import({ 'record.jsonl': project.recordLine('id long', [{ callee: 'load', text: 'val first' }]) });
    expect([project.columnsOf('first'), project.columnsOf('second')]).toEqual(['id bigint', '...']);
    project.edit('"carts"', '"items"');
    expect(project.columnsOf('first')).toBe('...');
  });

  test("gives a query's table whose database is a setting, in that member alone", async () => {
    const query = 'spark.sql(s"SELECT * FROM ${args(0)}.orders")';
    const project = await projectWith(
      `def run() = { val frame = ${query} }\n def other() = { val elsewhere = ${query} }`,
    );
    const record = {
      'record.jsonl': project.recordLine('id long', [{ callee: 'sql', text: 'val frame' }], { table: 'raw.orders' }),
    };
    await project.import(record);
    project.edit('SELECT *', 'SELECT *, 1 AS one');
    expect((await project.import(record)).changes).toEqual([]);
    expect([project.columnsOf('frame'), project.columnsOf('elsewhere')]).toEqual(['id bigint, one int', '...']);
  });

  test('lets a filter reach what its wrapper has dropped', async () => {
    for (const narrowed of [true, false]) {
      const project = await projectWith('def run() = Library.load("a").filter(col("status") === 1)');
      await project.import({
        'record.jsonl': project.recordLine('id long', [{ callee: 'load', text: 'load(' }], { narrowed }),
      });
      expect(project.messagesOf('unknown-column')).toHaveLength(narrowed ? 0 : 1);
    }
  });

  test('is partial where runs differ, until the latest replaces them', async () => {
    const project = await recorded();
    const later = {
      'later.jsonl': project.recordLine('id long, note string', [{ callee: 'load', text: 'load(name)' }]),
    };
    expect((await project.import(later)).changes).toEqual([
      expect.stringMatching(/^~ load in Job.run .*new `note`.*partial/),
    ]);
    expect(project.columnsOf('frame')).toBe('id bigint, ...');
    expect((await project.import(later)).changes).toEqual([]);
    await project.import(later, { replace: true });
    expect(project.columnsOf('frame')).toBe('id bigint, note string');
  });

  test('is partial from a test, which never replaces a run', async () => {
    const ofTest = (project) => ({
      't.jsonl': project.recordLine('few long', [{ callee: 'load', text: 'load(name)' }], { test: true }),
    });
    const [fresh, run] = [await projectWith(JOB), await recorded()];
    for (const project of [fresh, run]) await project.import(ofTest(project));
    expect([fresh.columnsOf('frame'), run.columnsOf('frame')]).toEqual(['few bigint, ...', 'id bigint']);
  });

  test('does not lend an old record to code that has changed', async () => {
    const project = await recorded();
    project.edit('val name = "orders"', 'val name = "carts"');
    utimesSync(project.path('Job.scala'), new Date(), new Date(Date.now() + 60_000));
    for (const round of [1, 2]) {
      const { notes, awaitsRun } = await project.import({ 'record.jsonl': project.read('record.jsonl') });
      expect([round, notes, awaitsRun]).toEqual([round, [expect.stringContaining('Run the job again')], true]);
      expect(project.columnsOf('frame')).toBe('...');
    }
  });

  test('is not guessed where a line has two, and the stack gives no position', async () => {
    const project = await projectWith(`${JOB}\n val (left, right) = (load("a"), load("b"))`);
    const line = (columns) => project.recordLine(columns, [{ callee: 'load', text: 'load("a")', position: -1 }]);
    const { notes, errors } = await project.import({ 'record.jsonl': line('a long') + line('b long') });
    expect(notes).toEqual([expect.stringContaining('cannot be told apart')]);
    expect(errors).toEqual([expect.stringContaining('no read in this project')]);
  });
});

describe('declared wrappers', () => {
  const configured = (wrappers) => ({
    '.sparktidy.json': { wrappers },
    ...snapshotOf({ tables: { orders: table(['amount']) } }),
  });

  test.each([
    ['val lake = new com.acme.Lake(spark)', 'amount int'],
    ['val lake = com.acme.Lake.open(spark)', 'amount int'],
    ['val lake = com.acme.Lake', 'amount int'],
    ['val lake = new com.acme.Pond(spark)', '...'],
  ])('a read names its table: %s', async (lake, columns) => {
    const wrappers = { 'com.acme.Lake.load': { kind: 'read', tableArgument: 2 } };
    const project = await projectWith(
      `${lake}\n val frame: DataFrame = lake.load(spark, "orders")`,
      configured(wrappers),
    );
    expect(project.columnsOf('frame')).toBe(columns);
  });

  test('a step keeps its columns, as a method or a function', async () => {
    const project = await projectWith(
      `val lent = spark.table("orders").audited("x")
       val given = Audit.audited("x", spark.table("orders"))`,
      configured({ audited: 'keepsColumns' }),
    );
    expect([project.columnsOf('lent'), project.columnsOf('given')]).toEqual(['amount int', 'amount int']);
  });

  test('writes and actions count as such', async () => {
    const code = `def run() = {
      val totals = spark.table("orders").groupBy("amount").count()
      Lake.save(totals, "totals")
      totals.logRowCount()
    }`;
    const [declared, plain] = [
      await projectWith(code, configured({ 'Lake.save': 'write', logRowCount: 'action' })),
      await projectWith(code),
    ];
    expect([declared.messagesOf('cache-missing').length, plain.messagesOf('cache-missing').length]).toEqual([1, 0]);
  });
});
