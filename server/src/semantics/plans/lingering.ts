/** The columns that a frame is likely to have because earlier steps use them, where its schema does not say. */
import type { Expression } from '../../syntax/ast';
import { namedColumnOf } from '../columns/columnNames';
import { keyOf } from '../columns/schema';
import { argumentsFor } from '../flow/arguments';
import type { Semantics } from '../semantics';
import { siteOf } from '../values/site';
import { mentionsIn } from './mentions';
import { inputOf, isDatasetStep, itemsOf, type Step, stepsBehind } from './steps';

const MOST_CALLERS_BACK = 2;
const REMOVING = ['drop', 'withColumnRenamed'];

export function keysUsedBehind(frame: Expression, semantics: Semantics, callersBack = 0): Set<string> {
  const [used, removed] = [new Set<string>(), new Set<string>()];
  const note = (key: string): void => {
    if (!removed.has(key)) used.add(key);
  };
  let source = siteOf(frame);
  for (const step of stepsBehind(frame, semantics)) {
    if (!passesOnColumns(step, semantics)) return used;
    for (const { parts } of mentionsIn(step, semantics)) {
      const key = keyOf(parts[0] ?? '');
      if (isDatasetStep(step, ...REMOVING)) removed.add(key);
      note(key);
    }
    source = inputOf(step) ?? step.site;
  }
  const given = callersBack < MOST_CALLERS_BACK ? argumentsFor(semantics.values.resolve(source).node, semantics) : [];
  for (const argument of given) keysUsedBehind(argument, semantics, callersBack + 1).forEach(note);
  return used;
}

function passesOnColumns(step: Step, semantics: Semantics): boolean {
  if (isDatasetStep(step, 'select', 'selectExpr')) {
    return itemsOf(step, semantics).some((item) => namedColumnOf(item, semantics, true)?.parts?.[0] === '*');
  }
  return step.api.member.keepsColumns === true || isDatasetStep(step, 'withColumn', 'withColumns', 'join', ...REMOVING);
}
