// These build in the checkout, and so take turns.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageExtension } from '../../../scripts/package.mjs';
import { npm } from '../../../scripts/programs.mjs';
import { expectWorkingInstall, folder, outputOf } from './installs';

test("the command works from npm pack's tarball", () => {
  const packed = folder('packed');
  const printed = outputOf(npm(['pack', '--loglevel=notice', '--pack-destination', packed], { stdio: 'pipe' }));
  expect([printed.trim()]).toEqual(readdirSync(packed));
  expectWorkingInstall(folder('from tarball'), join(packed, printed.trim()));
});

test('the .vsix is under 2 MB, and has the probe', async () => {
  const vsix = await packageExtension(folder('vsix'));
  expect(statSync(vsix).size).toBeLessThan(2_000_000);
  expect(readFileSync(vsix).includes('extension/dist/sparktidy-probe.jar')).toBe(true);
});
