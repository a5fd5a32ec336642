import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../server/src/config/settings';
import { Batch } from '../../server/src/engine/batch';
import { fixAll } from '../../server/src/engine/fixAll';
import { FIXABLE_JOBS } from '../bench/fixableJobs';
import { PATH, projectOf } from '../semantics/support';

const FINDINGS = 30;

function fixed(name) {
  const { rule, textOf } = FIXABLE_JOBS[name];
  const settingsFor = () => ({ ...DEFAULT_SETTINGS, select: [rule] });
  const result = fixAll(projectOf(textOf(FINDINGS)), [PATH], { settingsFor, unsafe: true, acrossFiles: true });
  return { rounds: result.changes.length, text: result.fixed.textOf(PATH) };
}

test.each(Object.keys(FIXABLE_JOBS))('many %s are fixed in one round or two', (name) => {
  expect([1, 2]).toContain(fixed(name).rounds);
});

test('the vals that one round adds to a block get different names', () => {
  const names = fixed('chains that each need a val').text.match(/val net\w*/g);
  expect(names).toHaveLength(FINDINGS);
  expect(new Set(names).size).toBe(FINDINGS);
});

test('an import goes with the last of the fixes that each take away a use of it', () => {
  expect(fixed('session parameters').text).not.toContain('SparkSession');
});

test('a change waits if another declares the same name in a scope around it', () => {
  const declaring = (name, start, end) => {
    return { edited: [{ path: PATH, edits: [], claims: [{ start, end, name }] }], created: [], renamed: [] };
  };
  const batch = new Batch();
  const changes = [declaring('a', 0, 50), declaring('b', 0, 50), declaring('a', 10, 20), declaring('a', 60, 70)];
  expect(changes.map((change) => batch.tryAdd(change))).toEqual([true, true, false, true]);
});
