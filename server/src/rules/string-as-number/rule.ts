import { obstacleInArguments } from '../../fixes/arguments';
import { plainNameOf } from '../../semantics/columns/columnNames';
import { NUMERIC_AGGREGATES, NumericUses, type TextColumn, textColumnOf } from '../../semantics/reading/textColumns';
import type { ApiName } from '../../spark/api';
import type { Call, Expression } from '../../syntax/ast';
import { argumentsOf, linkSpanOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import { type Related, relatedAt, type Rule, type RuleContext } from '../rule';
import { castFixes } from './fix';

const DIRECTIONS = ['asc', 'desc'].flatMap((name) => [name, `${name}_nulls_first`, `${name}_nulls_last`]);

const ORDERINGS: ApiName[] = [
  'functions.min',
  'functions.max',
  'dataset.orderBy',
  'dataset.sort',
  'dataset.sortWithinPartitions',
  'window.orderBy',
  ...DIRECTIONS.flatMap((name): ApiName[] => [`functions.${name}`, `column.${name}`]),
];
const SHORTHANDS = ['min', 'max', 'sum', 'avg', 'mean'].map((name) => `grouped.${name}`);
const AGGREGATES = NUMERIC_AGGREGATES.map((name) => `functions.${name}`);

export default {
  id: 'string-as-number',
  category: 'practice',
  severity: 'warning',
  summary: 'Numbers that are held as text, and then sorted, compared or summed.',
  hasFix: true,
  on: Object.fromEntries([...ORDERINGS, ...SHORTHANDS, ...AGGREGATES].map((name) => [name, check])),
} satisfies Rule;

function check(call: Call, context: RuleContext): void {
  const { semantics } = context;
  const api = semantics.apiOf(call);
  if (!api) return;
  const args = argumentsOf(call).flatMap(({ value, isSplat }) => (isSplat ? [] : [value]));
  const operands: Expression[] = api.owner === 'column' && call.receiver ? [call.receiver] : args;
  for (const operand of operands) {
    const column = textColumnOf(operand, call, semantics);
    if (!column) continue;
    const isOrdering = ORDERINGS.includes(api.name);
    const use = isOrdering ? semantics.shared(NumericUses).of(column, call) : undefined;
    if (isOrdering && !use) continue;
    const isLink = api.owner !== 'functions' && api.owner !== 'column';
    const hasOnlyNames = operands.every((each) => plainNameOf(each, semantics, true) !== undefined);
    const canRewrite = semantics.isColumn(operand) || (hasOnlyNames && args.length === argumentsOf(call).length);
    const obstacle = api.owner === 'column' ? undefined : obstacleInArguments(call);
    return context.report({
      at: isLink ? linkSpanOf(call) : call,
      message: `${subjectOf(column)}, so ${harmOf(api.name, api.method)}.`,
      related: [
        relatedOrigin(column),
        ...(use ? [relatedAt(use.call.file, use.call, 'It is used as a number here.')] : []),
      ],
      fixes:
        canRewrite && !obstacle
          ? castFixes({ call, api, operand, dataType: use?.dataType ?? 'double' }, semantics)
          : [],
      whyNoFix: obstacle ?? 'the call cannot be given a Column as it is written',
    });
  }
}

function subjectOf({ name, isFromCsv }: TextColumn): string {
  return isFromCsv
    ? `${quote(name)} is text, like every column of a CSV read without a schema`
    : `${quote(name)} is text`;
}

function harmOf(name: ApiName, method: string): string {
  if (SHORTHANDS.includes(name)) return `${quote(method)} fails: after \`groupBy\` it takes only numeric columns`;
  if (AGGREGATES.includes(name)) {
    return `${quote(method)} reads it as doubles, and skips what is no number or, in ANSI mode, fails on it`;
  }
  return `${quote(method)} compares its numbers letter by letter, and "9" is greater than "10"`;
}

function relatedOrigin({ origin: { call } }: TextColumn): Related {
  return relatedAt(call.file, linkSpanOf(call), 'It comes from here.');
}
