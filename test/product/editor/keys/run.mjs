// The example's recorded run. These share another file's editor, whose start is slow.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { eventually } from '../eventually.mjs';

export const RUN_FILES = Object.fromEntries(
  ['Visits.scala', 'recorded/events.gz', 'recorded/probe.jsonl'].map((name) => {
    return [name, readFileSync(new URL(`../../../../examples/run/${name}`, import.meta.url))];
  }),
);

export function testRun(workbench) {
  const { page } = workbench;
  const costliest = page.getByRole('treeitem', { name: /task time/ }).first();

  test('a loaded run lists its costliest lines, which lead to their figures and their chart', async () => {
    await workbench.loadRun('recorded');
    assert.match(await costliest.innerText(), /\d+% join on 'user'\s*Visits\.scala:30/);
    await costliest.click();
    await page.locator('[id="status.editor.selection"]', { hasText: 'Ln 30,' }).waitFor();
    await eventually(async () => assert.match(await workbench.text(), /Seq\("user"\)\)\W+\d+% of time · 52M rows/));
    await workbench.command('Focus Active Editor Group');
    await workbench.press('Control+K', 'Control+I');
    await page.locator('.monaco-hover:visible', { hasText: /is skewed[^]*most\s+█+\s+42 million/ }).waitFor();
  });

  test('the run outlasts a restart of the server, and Clear Run ends it', async () => {
    await workbench.command('Restart Server');
    await workbench.goTo(7);
    await workbench.code.getByText('object').click();
    await workbench.press('End', 'Enter');
    await eventually(async () => assert.match(await costliest.innerText(), /Visits\.scala:31/));
    await workbench.command('Clear Run');
    await costliest.waitFor({ state: 'detached' });
    await eventually(async () => assert.doesNotMatch(await workbench.text(), /of time/));
  });
}
