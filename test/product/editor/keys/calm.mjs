// What a finding looks like: one short squiggle, short titles, and its risk where there is room for it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { eventually } from '../eventually.mjs';
import { COLUMN_FILES, testColumns } from './columns.mjs';
import { RUN_FILES, testRun } from './run.mjs';
import { editorOn, objectWith } from './setup.mjs';
import { testViews, VIEW_FILES } from './views.mjs';

const NAMES = ['price_before_any_discount', 'price_with_the_shipping_fee', 'price_in_the_home_currency'];
const STEPS = NAMES.map((name, n) => `    .withColumn("${name}", col("price") + ${n})`);
const RISK = new RegExp(`Assumes the input has no column .*${NAMES.at(-1)}`);

const { workbench, folder } = await editorOn({
  ...COLUMN_FILES,
  ...VIEW_FILES,
  ...RUN_FILES,
  'build.sbt': 'name := "sales"\nlibraryDependencies += "org.apache.spark" %% "spark-sql" % "3.5.1"\n',
  'Prices.scala': objectWith('Prices', `  def priced(orders: DataFrame) = orders\n${STEPS.join('\n')}`),
});
const { page } = workbench;
await workbench.openFile('Prices.scala');

test("a chain has one squiggle, under the method's name, and its hover has the risk", async () => {
  await page.mouse.move(...(await workbench.squiggleCentre()));
  await page.locator('.monaco-hover').getByText(RISK).waitFor();
  const squiggles = workbench.editor.locator('.squiggly-info');
  assert.equal(await squiggles.count(), 1);
  const name = await workbench.code.getByText('withColumn').first().boundingBox();
  assert.ok(Math.abs((await squiggles.boundingBox()).width - name.width) < 2);
});

test('the row in Problems has no backtick', async () => {
  await workbench.press('Control+Shift+M');
  assert.match(
    await workbench.problems.locator('.marker-message-line').first().innerText(),
    /^[^`]*'withColumn'[^`]*$/,
  );
});

test("the lightbulb on the chain's last line has short titles, and the preview has the risk", async () => {
  await workbench.code.getByText(NAMES.at(-1)).click();
  const titles = await workbench.openLightbulb('Merge into one select');
  assert.deepEqual(titles.slice(0, 2), ['Merge into withColumns', 'Merge into one select (unsafe)']);
  await workbench.press('ArrowDown');
  await workbench.press('Control+Enter');
  const preview = page.locator('.bulk-edit-panel');
  await preview
    .locator('.textedit .monaco-highlighted-label')
    .first()
    .hover({ position: { x: 60, y: 8 } });
  await page.locator('.monaco-hover').getByText(RISK).last().waitFor();
  await preview.locator('.textedit').first().click();
  await page.locator('.tab.active', { hasText: 'Refactor Preview' }).waitFor();
  await preview.getByRole('button', { name: 'Discard' }).click();
  assert.equal(await workbench.problemCount(), 1);
});

test('turning the rule off says what it wrote, and opens that file', async () => {
  await workbench.openFile('Prices.scala');
  await workbench.goTo(9, 10);
  await workbench.openLightbulb('Turn off');
  await workbench.choose('Turn off with-column-chain');
  await workbench.toast('Wrote "with-column-chain": "off" under "rules" in .sparktidy.json.').waitFor();
  await page.getByRole('button', { name: 'Open the File' }).click();
  await page.locator('.tab.active', { hasText: '.sparktidy.json' }).waitFor();
  assert.match(readFileSync(join(folder, '.sparktidy.json'), 'utf8'), /"with-column-chain": "off"/);
  await eventually(async () => assert.equal(await workbench.problemCount(), 0));
});

test('the status bar says which Spark was found and where, and leads there', async () => {
  await workbench.openFile('Prices.scala');
  await page.locator('[id="status.languageStatus"]').click();
  const item = page.locator('.hover-language-status', { hasText: /Spark 3\.5\.1.*from build\.sbt:2/ });
  await item.getByText('Open').click();
  await page.locator('.tab.active', { hasText: 'build.sbt' }).waitFor();
});

testColumns(workbench);
testRun(workbench);
// Last, since its picture keeps the keys.
testViews(workbench);
