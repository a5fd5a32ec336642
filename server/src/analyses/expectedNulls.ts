/** The code that counts on a null where ANSI mode throws instead. */
import { callHas, columnsIn, holdersOf, isCall, nameOf, outputNameOf, type Part, rootOf } from '../plan/expressions';
import { fillsNulls, inputOf } from '../plan/kinds';
import type { Expr, Rel } from '../plan/nodes';
import type { Origin } from '../plan/origin';
import { isSameName } from '../plan/schema';
import { factsOf } from './facts';
import { lineageOf } from './lineage';
import { conditionsBefore } from './nullGuards';
import { firstReadingsOf } from './readers';

export interface Expectation {
  /** It is `tested` for null, gets a `default`, or its whole frame is `filled`. */
  readonly form: 'tested' | 'default' | 'filled';
  readonly origin: Origin;
}

export function nullExpectationOf(value: Part, step: Rel | undefined): Expectation | undefined {
  const own = expectationAround(value);
  if (own !== 'passed on') return own;
  const name = outputNameOf(rootOf(value));
  const readings = step && name !== undefined ? firstReadingsOf(name, step) : [];
  const later = readings.flatMap(({ parts }) => parts.map(expectationAround)).find((each) => typeof each === 'object');
  const fill = readings.find((reading) => fillsNulls(reading.step));
  return later ?? (fill && { form: 'filled', origin: fill.step.origin });
}

function expectationAround(value: Part): Expectation | 'passed on' | undefined {
  for (const { holder, argument } of holdersOf(value)) {
    const { origin } = holder;
    if (callHas(holder, 'testsForNull')) return { form: 'tested', origin };
    if (callHas(holder, 'replacesNull') && argument !== holder.args.at(-1)) return { form: 'default', origin };
    if (!isNullOnlyWith(argument, holder)) return undefined;
  }
  return 'passed on';
}

function isNullOnlyWith(argument: Expr, holder: Expr): boolean {
  if (holder.kind === 'alias' || holder.kind === 'cast') return holder.kind === 'alias' || !holder.isTry;
  const isScaled = isCall(holder, '*') && holder.args.every((each) => each === argument || each.kind === 'literal');
  return isScaled || (callHas(holder, 'strictInFirst') && argument === holder.args[0]);
}

/** Whether a condition around the value, or an earlier filter, looks at what an operand reads, other than to parse it or test it for null. */
export function isChecked(operand: Expr, value: Part, step: Rel | undefined): boolean {
  const names = factsOf(operand).reads.flatMap(({ parts }) => parts.slice(-1));
  const checks = (condition: Expr, name: string): boolean => {
    const reads = columnsIn([condition]).filter(({ expr }) => isSameName(nameOf(expr), name));
    return (
      factsOf(condition).readsEverything ||
      reads.some(({ parent }) => parent?.expr.kind !== 'cast' && !callHas(parent?.expr, 'testsForNull', 'parsesDates'))
    );
  };
  const around = [...holdersOf(value)].flatMap(({ holder, argument }) => {
    return isCall(holder, 'and')
      ? holder.args.slice(0, holder.args.indexOf(argument))
      : conditionsBefore(argument, holder);
  });
  const input = step && inputOf(step);
  return names.some((name) => {
    const earlier = input ? lineageOf(input, name).holders : [];
    return (
      around.some((condition) => checks(condition, name)) ||
      earlier.some(({ frame, name: own }) => frame.kind === 'filter' && checks(frame.condition, own))
    );
  });
}
