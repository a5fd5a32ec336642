// Inlay hints, SQL's colours and the picture of a lineage. They share another file's editor, whose start is slow.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../eventually.mjs';
import { objectWith } from './setup.mjs';

const MARKUP = '<img src=x onerror=alert(1)>';

export const VIEW_FILES = {
  'Shops.scala': objectWith(
    'Shops',
    `  def shops(spark: SparkSession): DataFrame = {
    val sales = spark.sql("SELECT id, id % 3 AS shop FROM range(9)")
    val marked = sales.select(col("shop").as("${MARKUP}"))
    marked.select((col("${MARKUP}") + 1).as("following"))
  }`,
  ),
};

export function testViews(workbench) {
  const { page } = workbench;

  test("a frame's val shows its count of columns", async () => {
    await workbench.openFile('Shops.scala');
    await eventually(async () => assert.match(await workbench.text(), /val sales\W+2 columns = /));
  });

  test("SQL's keywords have a colour of their own, and Scala keeps its colours", async () => {
    await eventually(async () => {
      const colours = await Promise.all(['FROM', '"following"', 'spark.'].map((text) => workbench.colourOf(text)));
      assert.equal(new Set(colours).size, 3);
    });
  });

  test("a column's lineage opens beside the code, shows names as text, and leads back to the code", async () => {
    await workbench.code.getByText('"following"').click();
    await workbench.command('Show Column Lineage');
    const picture = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    assert.match(await picture.locator('.chosen b').innerText(), /following/);
    const marked = picture.locator('button', { has: picture.locator('b', { hasText: MARKUP }) });
    await marked.first().press('Enter');
    await page.locator('[id="status.editor.selection"]', { hasText: 'Ln 9,' }).waitFor();
    assert.equal(await picture.locator('img').count(), 0);
    assert.equal(await page.locator('.editor-group-container').count(), 2);
  });
}
