// npm run screenshot: writes the pictures in media/ from the installed extension in a real editor.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT } from '../../../../scripts/generate.mjs';
import { packageExtension } from '../../../../scripts/package.mjs';
import { Workbench } from '../keys/workbench.mjs';
import { CODE_SERVER } from '../launch/codeServer.mjs';
import { createProfile } from '../launch/profile.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

if (!CODE_SERVER) throw new Error('The screenshot needs code-server: name its executable in SPARKTIDY_CODE_SERVER.');

const profile = createProfile({
  'breadcrumbs.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontFamily': 'DejaVu Sans Mono',
  'editor.hover.above': false,
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
  'workbench.activityBar.location': 'hidden',
  // The open menu would tint the finding's range, and hide its squiggle.
  'workbench.colorCustomizations': { 'editor.findMatchHighlightBackground': '#00000000' },
  'workbench.colorTheme': 'Dark Modern',
});
const workspace = join(profile.root, 'sales');
for (const name of ['DailySales.scala', 'Revenue.scala']) cpSync(here(name), join(workspace, name));

const workbench = await Workbench.start(await packageExtension(profile.root), profile, {
  viewport: { width: 1060, height: 790 },
  deviceScaleFactor: 1.5,
});
const { page } = workbench;
await workbench.open(workspace);
await page.getByRole('treeitem', { name: 'DailySales.scala' }).dblclick();
await page.locator('.squiggly-info').first().waitFor();
await page.keyboard.press('Control+B');
await page.keyboard.press('Control+Shift+M');
await page.locator('.markers-panel .monaco-list-row').first().waitFor();
await page.locator('.view-line', { hasText: 'is_bulk' }).getByText('100').click();
await page.locator('.lightBulbWidget, [class*=codicon-gutter-lightbulb]').first().waitFor();
await page.keyboard.press('Control+.');
await page.locator('.action-widget .monaco-list-row.action').first().waitFor();

const { y: top } = await page.locator('.part.editor').boundingBox();
const { y, height, width } = await page.locator('.markers-panel .monaco-list-rows').boundingBox();
const bottom = y + height + 12;
await page.screenshot({
  path: join(ROOT, 'media/screenshot.png'),
  clip: { x: 0, y: top, width, height: bottom - top },
});

await workbench.press('Escape', 'Control+J', 'Control+W');
await workbench.openFile('Revenue.scala');
await workbench.code.getByText('2 columns').waitFor();
await workbench.goTo(17, 28);
await workbench.command('Show Column Lineage');
await page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('.chosen').waitFor();
await workbench.command('Toggle Vertical/Horizontal Editor Layout');
await workbench.command('Decrease Editor Height');
await workbench.command('Decrease Editor Height');
await workbench.command('Focus First Editor Group');
await workbench.press('Control+K', 'Control+I');
await page.locator('.monaco-hover:visible', { hasText: 'read by' }).waitFor();
await page.screenshot({
  path: join(ROOT, 'media/columns.png'),
  clip: await page.locator('.part.editor').boundingBox(),
});

const visits = join(profile.root, 'visits');
cpSync(join(ROOT, 'examples/run'), visits, { recursive: true });
await page.setViewportSize({ width: 1380, height: 860 });
await workbench.open(visits);
await workbench.openFile('Visits.scala');
await workbench.loadRun('recorded');
await page.getByRole('treeitem', { name: /join on/ }).click();
await workbench.code.getByText('shuffled').first().waitFor();
await workbench.command('Focus Active Editor Group');
await workbench.press('Control+K', 'Control+I');
await page.locator('.monaco-hover:visible', { hasText: 'median' }).waitFor();
await page.screenshot({ path: join(ROOT, 'media/run.png') });
process.exit(0);
