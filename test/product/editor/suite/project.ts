import assert from 'node:assert/strict';
import {
  commands,
  ConfigurationTarget,
  DiagnosticSeverity,
  window,
  workspace,
  type CompletionList,
  type Hover,
  type MarkdownString,
} from 'vscode';
import type { CheckWorkspaceResult } from '../../../../server/src/lsp/protocol';
import { eventually } from '../eventually.mjs';
import {
  actionAt,
  create,
  noSquiggle,
  open,
  rangeOf,
  squiggle,
  textBecomes,
  textHolds,
  textOnDisk,
  uriOf,
} from './editing';
import { test } from './runner';
import { CHAIN, scalaFile, UNION } from './scala';

const SHOP = 'sales/src/main/scala/com/shop';

test('project: a signature changes in three files, one of them closed, and one undo reverts all', async () => {
  const paths = ['Daily', 'Weekly', 'Cleaning'].map((name) => `${SHOP}/${name}.scala`);
  const before = await Promise.all(paths.map(textOnDisk));
  await open(`${SHOP}/Daily.scala`);
  const { document } = await open(`${SHOP}/Cleaning.scala`);
  assert.ok(!workspace.textDocuments.some(({ fileName }) => fileName.endsWith('Weekly.scala')));

  const { range } = await squiggle(document.uri, 'redundant-session-parameter');
  const { edit } = await actionAt(document.uri, range, /^(Take the session|Remove)/);
  let isApplied: boolean | undefined;
  void workspace.applyEdit(edit).then((outcome) => (isApplied = outcome));
  await eventually(async () => {
    await commands.executeCommand('refactorPreview.apply');
    assert.equal(isApplied, true);
  });

  const documents = await Promise.all(paths.map((path) => workspace.openTextDocument(uriOf(path))));
  await textHolds(documents[0], 'Cleaning.paidOnly(orders)');
  await textHolds(documents[1], 'Cleaning.paidOnly(orders)');
  await textHolds(documents[2], 'def paidOnly(orders: DataFrame)');

  await open(`${SHOP}/Cleaning.scala`);
  await commands.executeCommand('undo');
  for (const [index, each] of documents.entries()) await textBecomes(each, before[index]);
});

test('project: Check Workspace fills the Problems panel for a closed file of the second folder', async () => {
  await open(`${SHOP}/Daily.scala`);
  const { files, findings } = await commands.executeCommand<CheckWorkspaceResult>('sparktidy.checkWorkspace');
  assert.ok(files >= 4 && findings >= 2, `${findings} findings in ${files} files`);
  await squiggle(uriOf('billing/NeverOpened.scala'), 'union-by-position');
});

test("project: hover lists a frame's columns, and says nothing elsewhere", async () => {
  const { document } = await create('sales/Hovered.scala', scalaFile('Hovered', CHAIN));
  async function hoverOn(text: string): Promise<string> {
    const { start } = rangeOf(document, text);
    const hovers = await commands.executeCommand<Hover[]>('vscode.executeHoverProvider', document.uri, start);
    return hovers.flatMap(({ contents }) => contents.map((part) => (part as MarkdownString).value)).join('\n');
  }
  await eventually(async () => assert.match(await hoverOn('lines\n'), /price[^]*quantity/));
  assert.equal(await hoverOn('Hovered'), '');
  assert.equal(await hoverOn('100'), '');
});

test('project: completion offers the columns inside col("', async () => {
  const members = `\n  def bulk(orders: DataFrame) = orders.select("price", "quantity").filter(col(""))`;
  const { document } = await create('sales/Completed.scala', scalaFile('Completed', members));
  const position = rangeOf(document, '""').start.translate(0, 1);
  await eventually(async () => {
    const command = 'vscode.executeCompletionItemProvider';
    const { items } = await commands.executeCommand<CompletionList>(command, document.uri, position, '"');
    const labels = items.map(({ label }) => (typeof label === 'string' ? label : label.label));
    assert.deepEqual(labels.sort(), ['price', 'quantity']);
  });
});

test("project: a change of settings or of a folder's .sparktidy.json applies without a restart", async () => {
  const { document } = await create('sales/configured/Configured.scala', scalaFile('Configured', UNION));
  await squiggle(document.uri, 'union-by-position');
  const settings = workspace.getConfiguration('sparktidy');
  await settings.update('rules', { 'union-by-position': 'off' }, ConfigurationTarget.Workspace);
  try {
    await noSquiggle(document.uri, 'union-by-position');
    const file = Buffer.from('{ "rules": { "union-by-position": "error" } }');
    await workspace.fs.writeFile(uriOf('sales/configured/.sparktidy.json'), file);
    assert.equal((await squiggle(document.uri, 'union-by-position')).severity, DiagnosticSeverity.Error);
  } finally {
    await settings.update('rules', undefined, ConfigurationTarget.Workspace);
  }
});

test('project: .sparktidy.json may hold comments, and completes rule names', async () => {
  const { document } = await create('sales/schema/.sparktidy.json', '// Ours.\n{ "rules": {  } }');
  assert.equal(document.languageId, 'jsonc');
  const position = rangeOf(document, '{  }').start.translate(0, 2);
  await eventually(async () => {
    const command = 'vscode.executeCompletionItemProvider';
    const { items } = await commands.executeCommand<CompletionList>(command, document.uri, position);
    assert.ok(items.some(({ label }) => String(label).includes('union-by-position')));
  });
});

test('project: Import Schemas makes a wrong name a warning, and the lightbulb had shown how', async () => {
  const members = `\n  def notes(spark: org.apache.spark.sql.SparkSession) = spark.table("stored.orders").select("note")`;
  const { document } = await create('sales/Stored.scala', scalaFile('Stored', members));
  const { command } = await actionAt(document.uri, rangeOf(document, 'table'), /^Show how to record/);
  assert.equal(command.command, 'sparktidy.explainSchemas');
  await commands.executeCommand(command.command);
  await eventually(() => {
    assert.ok(window.tabGroups.all.some(({ tabs }) => tabs.some(({ label }) => label.includes('stored-columns.md'))));
  });
  await workspace.fs.writeFile(uriOf('sales/export.txt'), Buffer.from('CREATE TABLE stored.orders (id INT)'));
  await commands.executeCommand('sparktidy.importSchemas', uriOf('sales/export.txt'));
  assert.match((await squiggle(document.uri, 'unknown-column')).message, /schemas import/);
  await workspace.fs.delete(uriOf('sales/.sparktidy-schemas.json'));
  await noSquiggle(document.uri, 'unknown-column');
});
