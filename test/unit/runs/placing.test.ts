/** The example's run, on its code after edits. */
import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../server/src/config/settings';
import { costsOf } from '../../../server/src/engine/placing/costs';
import { placeRun } from '../../../server/src/engine/placing/placeRun';
import { readRecording } from '../../../server/src/host/runs/readRecording';
import { pathOfFile, projectOf } from '../../rules/engine';
import { RUN_PROJECT, VISITS } from '../../support/exampleRun';
import { scratch } from '../../support/scratch';

const JOIN = 'join(users, Seq("user"))';

function edited(from: string, to: string): string {
  expect(VISITS).toContain(from);
  return VISITS.replace(from, to);
}

describe.each([
  ['the log alone', 'run/events'],
  ['the probe too', 'run'],
])('with %s', (_, path) => {
  /** The code that has the join's figures, or their standing. */
  async function joinIn(atLoad: string, later = atLoad): Promise<string[]> {
    const code = { project: projectOf({ 'Visits.scala': atLoad }), settingsFor: () => DEFAULT_SETTINGS };
    const { run } = await placeRun(await readRecording([scratch(RUN_PROJECT).path(path)]), async () => code);
    code.project.setFile(pathOfFile('Visits.scala'), later);
    const costs = costsOf(run, code).filter(({ measures }) =>
      measures.some(({ operator }) => operator.kind === 'join'),
    );
    return [...new Set(costs.map(({ at, standing }) => (at ? later.slice(at.start, at.end) : standing)))];
  }

  test('the join is found inside its helper', async () => {
    expect(await joinIn(VISITS)).toEqual([JOIN]);
  });

  test.each([
    ['lines above', 'object Visits {', '\n\n\nobject Visits {'],
    ['lines between its actions', '    daily.write', '    println("writing")\n\n    daily.write'],
    ['a filter before it', 'clicks.join', 'clicks\n      .filter("day > 0")\n      .join'],
  ])('it is followed past %s, before or after loading', async (_, from, to) => {
    expect(await joinIn(edited(from, to))).toEqual([JOIN]);
    expect(await joinIn(VISITS, edited(from, to))).toEqual([JOIN]);
  });

  test.each([
    ['it has other keys', 'Seq("user")', 'Seq("day")'],
    ['it has a further key', 'Seq("user")', 'Seq("user", "day")'],
    ['it is gone', `clicks.${JOIN}`, 'clicks'],
  ])('it is stale if %s', async (_, from, to) => {
    expect(await joinIn(VISITS, edited(from, to))).toEqual(['stale']);
    expect(await joinIn(edited(from, to))).toEqual(['stale']);
  });
});
