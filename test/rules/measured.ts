/** The `measured` key of a case: what a run saw at the first call of each name. */
import { DEFAULT_SETTINGS } from '../../server/src/config/settings';
import { anchorAt } from '../../server/src/lowering/measured';
import { type Measure, PlacedRun } from '../../server/src/runs/placedRun';
import { MEGABYTE } from '../../server/src/runs/wording';
import { FileSemantics } from '../../server/src/semantics/fileSemantics';
import { enclosing, findAll } from '../../server/src/syntax/walk';
import { projectOf } from './engine';
import type { Files } from './format';

const IDLE = {
  ids: [],
  inputs: [],
  shuffledBytes: 0,
  spilledBytes: 0,
  milliseconds: 0,
  millisecondsSoFar: 0,
  loneMilliseconds: 0,
  filters: 0,
};

export function runOf(measured: object, files: Files): PlacedRun {
  const project = projectOf(files);
  const anchors = project.paths().flatMap((path) => {
    const semantics = new FileSemantics(project, path, DEFAULT_SETTINGS);
    return findAll(semantics.file, 'call')
      .filter((call) => enclosing(call, 'class'))
      .map((call) => anchorAt(call, semantics));
  });
  const anchorOf = (name: string) => {
    const anchor = anchors.find(({ callee }) => callee === name);
    if (!anchor) throw new Error(`There is no call of ${name} to put figures on.`);
    return anchor;
  };
  const measureOf = (name: string, { standing = 'step', actions = [], tasks, ...operator }): Measure => {
    const [first, ...repeats] = (actions.length > 0 ? actions : [[]]).map((action) => ({
      operator: { ...IDLE, ...operator, ...(tasks && { tasks: tasksOf(tasks), isKeyed: operator.isKeyed ?? true }) },
      standing,
      anchor: anchorOf(name),
      action: [action].flat().map(anchorOf),
    }));
    return { ...first, repeats };
  };
  return new PlacedRun(
    Object.entries(measured).flatMap(([name, all]) => [all].flat().map((each) => measureOf(name, each))),
  );
}

/** `rows` and `megabytes` are those of the usual task, and of the largest. */
function tasksOf({ count = 200, rows = [1, 1], megabytes = [1, 1], seconds = 60 }) {
  const spreadOf = ([usual, most]: number[]) => [usual, usual, count === 2 ? most : usual, usual, most];
  const bytes = megabytes.map((size) => size * MEGABYTE);
  return {
    stage: 1,
    count,
    rows: spreadOf(rows),
    bytes: spreadOf(bytes),
    milliseconds: spreadOf([1000, 1000 * seconds]),
  };
}
