// The editor's window as a user has it: keys and clicks go in, and what is on the screen comes out.
import assert from 'node:assert/strict';
import { eventually } from '../eventually.mjs';
import { installInCodeServer, startCodeServer } from '../launch/codeServer.mjs';

export class Workbench {
  static async start(vsix, profile, pageOptions) {
    installInCodeServer(vsix, profile);
    return new Workbench(await startCodeServer(profile, pageOptions));
  }

  constructor({ page, open, stop }) {
    Object.assign(this, { page, stop, openFolder: open });
    // A notebook is laid over its editor group.
    this.editor = page.locator('.editor-group-container.active, .notebookOverlay:visible');
    this.code = this.editor.locator('.view-lines');
    this.quickInput = page.locator('.quick-input-widget');
    this.problems = page.locator('.markers-panel');
    this.menu = page.locator('.action-widget .monaco-list-row.action');
  }

  async open(folder, paths) {
    await this.openFolder(folder, paths);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** At about a fast typist's speed. */
  async type(text) {
    await this.page.keyboard.type(text, { delay: 50 });
  }

  async pick(prefix, name) {
    await eventually(async () => {
      await this.press('Control+P');
      await this.quickInput.locator('input').fill(prefix + name, { timeout: 2000 });
      await this.quickInput.locator('.monaco-list-row', { hasText: name }).first().click({ timeout: 5000 });
    });
  }

  command(title) {
    return this.pick('>', title);
  }

  async openFile(name) {
    await this.pick('', name);
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
    await this.code.first().waitFor();
  }

  /** Through the editor's own dialog, from a folder at the top of the workspace. */
  async loadRun(name) {
    await this.command('Load a Run');
    await this.quickInput.getByText('Folders', { exact: true }).click();
    await this.quickInput.locator('.monaco-list-row', { hasText: name }).click();
    await eventually(async () =>
      assert.ok((await this.quickInput.locator('input').inputValue()).endsWith(`/${name}/`)),
    );
    // A click is lost while the dialog lists the folder.
    await eventually(async () => {
      await this.quickInput.getByRole('button', { name: 'Load', exact: true }).click({ timeout: 2000 });
      await this.quickInput.waitFor({ state: 'hidden', timeout: 2000 });
    });
  }

  async goTo(line, column = 1) {
    await this.press('Control+G');
    await this.quickInput.locator('input').fill(`:${line}:${column}`);
    await this.press('Enter');
  }

  /** The lines on the screen, top down. */
  async text() {
    const lines = await this.code.locator('.view-line').evaluateAll((elements) => {
      return elements.map((line) => ({ top: line.getBoundingClientRect().top, text: line.textContent }));
    });
    const sorted = lines.sort((first, second) => first.top - second.top);
    return sorted.map(({ text }) => text.replaceAll('\u00a0', ' ')).join('\n');
  }

  colourOf(text) {
    return this.code
      .getByText(text)
      .first()
      .evaluate((span) => span.ownerDocument.defaultView.getComputedStyle(span).color);
  }

  /** Of errors, warnings and infos together, as the status bar has them. */
  async problemCount() {
    const numbers = (await this.page.locator('[id="status.problems"]').innerText()).match(/\d+/g);
    return numbers.reduce((sum, number) => sum + Number(number), 0);
  }

  /** For each file in the Problems panel, the number beside it. */
  async problemsByFile() {
    const rows = await this.problems.locator('.monaco-list-row[aria-level="1"]').evaluateAll((elements) => {
      return elements.map((row) =>
        ['.label-name', '.monaco-count-badge'].map((part) => row.querySelector(part).textContent),
      );
    });
    return rows.map(([name, count]) => `${name} ${count}`).sort();
  }

  expectProblems(expected) {
    return eventually(async () => assert.deepEqual(await this.problemsByFile(), expected.toSorted()));
  }

  /** The squiggle lies below the text, so the mouse goes to its place on the page. */
  async squiggleCentre(severity = 'info') {
    // A squiggle that is just being drawn anew has no box.
    let box = null;
    while (!box) box = await this.editor.locator(`.squiggly-${severity}`).first().boundingBox();
    const { x, y, width, height } = box;
    return [x + width / 2, y + height / 2];
  }

  /** Gives the titles in the lightbulb's menu, once one of them matches. */
  openLightbulb(title) {
    return eventually(async () => {
      if (await this.menu.first().isVisible()) await this.press('Escape');
      await this.press('Control+.');
      await this.menu.filter({ hasText: title }).first().waitFor({ timeout: 3000 });
      return this.menu.locator('.title').allInnerTexts();
    });
  }

  /** The menu takes no click until the mouse has moved. */
  async choose(title) {
    const row = this.menu.filter({ hasText: title }).first();
    await row.hover({ force: true });
    await row.hover({ force: true, position: { x: 40, y: 8 } });
    await row.click();
  }

  toast(text) {
    return this.page.locator('.notification-toast .notification-list-item-message', { hasText: text });
  }
}
