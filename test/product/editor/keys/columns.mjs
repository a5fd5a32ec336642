// A column as a symbol: hover, definition, references, completion and rename. They share another file's editor.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../eventually.mjs';
import { objectWith } from './setup.mjs';

export const COLUMN_FILES = {
  'Taxes.scala': objectWith('Taxes', '  def taxed(sales: DataFrame) = sales.withColumn("gross", col("id") * 2)'),
  'Report.scala': objectWith(
    'Report',
    `  def report(spark: SparkSession): Unit = {
    val sales = Taxes.taxed(spark.range(9).toDF())
    sales.where("gross > 1").write.parquet("report")
    sales.sort("").show()
    spark.table("shops").select("city").show()
  }`,
  ),
};

export function testColumns(workbench) {
  const { page } = workbench;
  const goToGross = async () => {
    await workbench.openFile('Report.scala');
    await workbench.goTo(9, 20);
  };
  const renameTo = async (name) => {
    await workbench.press('F2');
    await page.locator('.rename-input:visible').fill(name);
    await workbench.press('Enter');
  };

  test("a column's hover has its type and its trail, and its definition is in another file", async () => {
    await goToGross();
    await workbench.press('Control+K', 'Control+I');
    await page.locator('.monaco-hover:visible', { hasText: /bigint.*col\("id"\) \* 2.*Taxes\.scala:7/s }).waitFor();
    await workbench.press('Escape', 'F12');
    await page.locator('.tab.active', { hasText: 'Taxes.scala' }).waitFor();
  });

  test("a column's references are listed by file", async () => {
    await goToGross();
    await workbench.command('Peek References');
    await page.locator('.peekview-widget .ref-tree', { hasText: /Report\.scala.*Taxes\.scala/s }).waitFor();
  });

  test("completion offers a frame's columns with their types", async () => {
    await workbench.goTo(10, 17);
    await workbench.command('Trigger Suggest');
    await page.locator('.suggest-widget .monaco-list-row', { hasText: /id.*bigint/ }).waitFor();
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'gross' }).click();
    assert.match(await workbench.text(), /sort\("gross"\)/);
  });

  test('a rename that reaches a write says so, and shows a preview', async () => {
    await goToGross();
    await renameTo('with tax');
    await workbench.toast('written out at Report.scala:9').waitFor();
    await page.locator('.notification-toast').getByRole('button', { name: 'OK' }).click();
    await page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' }).click();
    await eventually(async () => assert.match(await workbench.text(), /"`with tax` > 1"[^]*sort\("with tax"\)/));
  });

  test('a stored column is not renamed, but can be aliased at its read', async () => {
    await workbench.openFile('Report.scala');
    await workbench.goTo(11, 35);
    await renameTo('town');
    await page.locator('.notification-toast').getByRole('button', { name: 'Alias It at the Read' }).click();
    await eventually(async () =>
      assert.match(await workbench.text(), /withColumnRenamed\("city", "town"\).select\("town"\)/),
    );
  });
}
