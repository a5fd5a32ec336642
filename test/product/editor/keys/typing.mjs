// Typing with the default settings and no other extension: pairs, colours, snippets, and no false alarm on the way.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { ALL_SNIPPETS, expandSnippet, piecesOf, tabStopsIn } from '../../../../client/src/snippets/expand.ts';
import { eventually } from '../eventually.mjs';
import { editorOn, objectWith } from './setup.mjs';

const TOTALS = objectWith(
  'Totals',
  `  def totals(spark: SparkSession): DataFrame = {
    val paid = spark.range(9).selectExpr("id", "id % 3 AS shop", "id * 2 AS amount")
      
    paid.groupBy("shop").agg(sum("amount").as("total"))
  }
  def all(a: DataFrame, b: DataFrame): DataFrame = a.union(b)`,
);
const JOB = 'src/main/scala/com/shop/DraftJob.scala';

const { workbench, folder } = await editorOn({ 'Totals.scala': TOTALS, [JOB]: '', 'Notes.scala': '' });
const { page } = workbench;

const colourOf = (text) => workbench.colourOf(text);

async function savedText(path, check) {
  await workbench.press('Control+S');
  await eventually(() => check(readFileSync(join(folder, path), 'utf8')));
}

test('with no other extension, keywords, strings and names differ in colour', async () => {
  await workbench.openFile('Totals.scala');
  await eventually(async () => {
    const colours = await Promise.all(['object', '"shop"', 'paid'].map(colourOf));
    assert.equal(new Set(colours).size, 3);
  });
});

test('quotes and brackets close themselves, and no warning flashes up while a select is typed', async () => {
  await eventually(async () => assert.equal(await workbench.problemCount(), 1));
  await page.locator('[id="status.problems"]').evaluate((item) => {
    const { MutationObserver } = item.ownerDocument.defaultView;
    item.shown = new Set([item.textContent]);
    new MutationObserver(() => item.shown.add(item.textContent)).observe(item, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await workbench.goTo(9, 7);
  await workbench.type('.select("');
  assert.match(await workbench.text(), /^ {6}\.select\(""\)$/m);
  await page.locator('.suggest-widget').getByText('amount').waitFor();
  // Longer than the pause after which a line counts as finished.
  await page.waitForTimeout(2500);
  await workbench.type('shop", "amount").filter(col("');
  await page.waitForTimeout(2500);
  await workbench.type('amount") > 0)');
  assert.match(await workbench.text(), /^ {6}\.select\("shop", "amount"\)\.filter\(col\("amount"\) > 0\)$/m);
  assert.equal(await page.locator('[id="status.problems"]').evaluate((item) => item.shown.size), 1);

  await workbench.type('.filter(col("price") > 0)');
  await eventually(async () => assert.equal(await workbench.problemCount(), 2));
});

test('Enter continues a Scaladoc comment and indents a body, and every kind of string is closed once', async () => {
  await workbench.openFile('Notes.scala');
  await workbench.type('/**\nOne.\nTwo.');
  await workbench.press('Control+End');
  await workbench.type('\ndef one =\ns"${a}" + """b""" + $"c"');
  const expected = '/**\n * One.\n * Two.\n */\ndef one =\n  s"${a}" + """b""" + $"c"';
  await savedText('Notes.scala', (text) => assert.equal(text, expected));
});

test('Enter ends a line of a comment or of a long string, whatever is suggested there', async () => {
  await workbench.openFile('Notes.scala');
  await workbench.press('Control+A', 'Delete');
  await workbench.type('val orders = 1\n');
  for (const text of ['// each order', '// a set', 'val query = """\nFROM order']) {
    await workbench.type(text);
    await page.locator('.suggest-widget .monaco-list-row.focused').waitFor();
    await workbench.press('Enter');
  }
  const expected = 'val orders = 1\n// each order\n// a set\nval query = """\nFROM order\n"';
  await savedText('Notes.scala', (text) => assert.equal(text, expected));
});

/** Each answer is the start of a word in the file, so that the editor has something to suggest. */
function answersFor(prefix) {
  const stops = tabStopsIn(piecesOf(prefix)).filter(({ stop, initial, choices }) => stop > 0 && (initial ?? choices));
  const inOrder = stops.toSorted((first, second) => first.stop - second.stop);
  return inOrder.map(({ stop, choices }) => ({ stop, text: choices ? undefined : 'SalesData'.slice(0, 3 + stop) }));
}

for (const { prefix } of ALL_SNIPPETS) {
  test(`${prefix}: each name that is typed before a Tab stays as it was typed`, async () => {
    await workbench.openFile('DraftJob.scala');
    await workbench.press('Control+A', 'Delete');
    await page.keyboard.insertText('// SalesDatabase');
    await workbench.type(`\n${prefix}`);
    const offered = page.locator('.suggest-widget .monaco-list-row.focused').getByText(prefix, { exact: true });
    await offered.waitFor();
    await workbench.press('Tab');
    const answers = answersFor(prefix);
    for (const { text } of answers) {
      if (text) await workbench.type(text);
      // Long enough for a list of suggestions to open.
      await page.waitForTimeout(250);
      await workbench.press('Tab');
    }
    const typed = Object.fromEntries(answers.map(({ stop, text }) => [stop, text]));
    const expected = `// SalesDatabase\n${expandSnippet(prefix, join(folder, JOB), typed)}`;
    await savedText(JOB, (text) => assert.equal(text, expected));
  });
}

test("another extension's grammar keeps its own colours", async () => {
  await workbench.command('File: Save All');
  await workbench.open(folder, { extensionDevelopmentPath: fileURLToPath(new URL('grammar', import.meta.url)) });
  await workbench.openFile('Totals.scala');
  await workbench.squiggleCentre();
  await eventually(async () => assert.notEqual(await colourOf('object'), await colourOf('paid')));
  assert.equal(await colourOf('"shop"'), await colourOf('paid'));
});
