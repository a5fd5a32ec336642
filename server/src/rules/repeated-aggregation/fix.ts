/** Writes two aggregations and their join as one `agg`, in the place of the join. */
import { obstacleInArguments, PLACEHOLDER_OBSTACLE } from '../../fixes/arguments';
import { columnPathText, columnStyleAt } from '../../fixes/columnStyle';
import type { Editor } from '../../fixes/editor';
import type { Fix } from '../../fixes/fix';
import { columnAt, indentUnitOf, printCall } from '../../fixes/layout';
import { replaceKeepingComments } from '../../fixes/removal';
import { asOperand, stringLiteral } from '../../fixes/scalaText';
import { removalFix } from '../../fixes/stepRemoval';
import { isSameName } from '../../semantics/columns/schema';
import { FUNCTIONS } from '../../semantics/names/libraries';
import { valOf } from '../../semantics/names/symbols';
import type { Branch } from '../../semantics/plans/aggregations';
import type { JoinStep } from '../../semantics/plans/joinSides';
import { argumentAt, inputOf, type Step, stepOf, stringAt } from '../../semantics/plans/steps';
import type { Semantics } from '../../semantics/semantics';
import { quoteColumnName } from '../../sql/names';
import type { Call, Expression, ValDefinition } from '../../syntax/ast';
import { argumentsOf, commentsIn, holdsPlaceholder, textOf, withoutParentheses } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { indentationAt } from '../../text/lines';
import { contains } from '../../text/span';

/** These pass over nulls, so `when` can stand in for a filter. */
const SKIP_NULLS = new Set(
  'avg collect_list collect_set count countDistinct count_distinct max mean min stddev sum'.split(' '),
);

/** Text that may need imports. */
type Draft = (editor: Editor) => string;

/** The fix, or why there is none. */
export function oneAggregationFix(
  join: JoinStep,
  branches: readonly [Branch, Branch],
  semantics: Semantics,
): Fix | string {
  const { call } = join.step;
  const [left, right] = branches;
  const keys = join.keys && keysInOrder(join.keys, left);
  if (!keys) return 'the join does not list just the grouping keys';
  if (holdsPlaceholder(call)) return PLACEHOLDER_OBSTACLE;
  if (call.lists.length > 1) return 'a column is taken from the join in the same call';
  const vals = [join.left, join.right].flatMap(({ node }) => removableVal(node, call, semantics) ?? []);
  const regions = [call, ...vals];
  const isInRegions = ({ call: part, site }: Step): boolean =>
    !site.frame && part.file === call.file && regions.some((region) => contains(region, part));
  const steps = branches.flatMap((branch) => [
    branch.aggregate,
    branch.grouping,
    ...branch.afterwards,
    ...branch.ownFilters,
  ]);
  if (!steps.every(isInRegions)) return 'a side is defined elsewhere, or has other uses';
  if (vals.some((definition) => commentsIn(call.file, definition).length > 0)) return 'a side holds comments';
  const drafts = [aggregatesOf(left, semantics), aggregatesOf(right, semantics)];
  if (!drafts.every((each) => each !== undefined)) return 'an aggregate cannot be moved as it is written';
  const isFiltered = left.ownFilters.length + right.ownFilters.length > 0;
  const risks = ['gives one row for a null key, which the join does not match'];
  if (isFiltered) risks.push('keeps groups with no row that passes a filter, and counts them as 0');
  return removalFix('Aggregate once', risks, { statements: vals }, (editor) => {
    const { file } = call;
    const unit = indentUnitOf(file);
    const indentation = indentationAt(file.text, call.start) + unit;
    const items = drafts.flat().map((draft) => ({ text: draft(editor) }));
    const links = [asOperand(left.base.node), `groupBy(${keys.join(', ')})`];
    const oneLine = [...links, `agg(${items.map((item) => item.text).join(', ')})`].join('.');
    const fits = columnAt(file.text, call.start) + oneLine.length <= editor.lineWidth && !oneLine.includes('\n');
    const agg = printCall('agg(', items, { indentation, unit, room: editor.lineWidth - indentation.length - 1 });
    const text = fits ? oneLine : [...links, agg].join(`\n${indentation}.`);
    const copied = commentsIn(file, call).filter((comment) =>
      text.includes(file.text.slice(comment.start, comment.end)),
    );
    replaceKeepingComments(editor, file, call, text, copied);
  });
}

/** The arguments for a `groupBy` that gives its keys in the order in which the join does. */
function keysInOrder(joined: readonly string[], { keys, grouping }: Branch): string[] | undefined {
  const positions = joined.map((name) => keys.findIndex((key) => isSameName(key, name)));
  if (joined.length !== keys.length || !keys.every((_, position) => positions.includes(position))) return undefined;
  const args = argumentsOf(grouping.call);
  const written = args.map(({ start, end }) => grouping.call.file.text.slice(start, end));
  if (positions.every((position, place) => position === place)) return written;
  const isOneToOne = args.length === keys.length && args.every(({ name, isSplat }) => !name && !isSplat);
  const texts = isOneToOne ? written : keys.map((key) => stringLiteral(quoteColumnName(key)));
  return positions.flatMap((position) => texts[position] ?? []);
}

/** A val that only the join uses, and whose names mean the same at the join. */
function removableVal(side: Expression, join: Call, semantics: Semantics): ValDefinition | undefined {
  const declaration = side.kind === 'identifier' ? semantics.declarationOf(side) : undefined;
  const definition = valOf(declaration);
  if (!declaration || definition?.parent?.kind !== 'block' || definition.patterns[0] !== declaration) return undefined;
  const isAlongside = enclosing(join, 'block', 'lambda', 'def', 'for', 'case') === definition.parent;
  return isAlongside && semantics.references.inOwnFile(declaration).length === 1 ? definition : undefined;
}

function aggregatesOf(branch: Branch, semantics: Semantics): Draft[] | undefined {
  const { aggregate, afterwards, ownFilters } = branch;
  const condition = ownFilters.length > 0 ? conditionOf(ownFilters, semantics) : undefined;
  if (ownFilters.length > 0 && !condition) return undefined;
  if (aggregate.api.method === 'count') {
    const name = nameOfCount(afterwards, semantics);
    return name === undefined
      ? undefined
      : [(editor) => `${countText(editor, aggregate.call, condition)}.as(${stringLiteral(name)})`];
  }
  const args = argumentsOf(aggregate.call);
  const takesColumns = args.every(({ value, isSplat }) => !isSplat && semantics.isColumn(value));
  if (aggregate.api.method !== 'agg' || afterwards.length > 0 || !takesColumns) return undefined;
  const drafts = args.map(({ value }) =>
    condition ? conditional(value, condition, semantics) : (): string => textOf(value),
  );
  return drafts.every((draft) => draft !== undefined) ? drafts : undefined;
}

function nameOfCount([rename, ...others]: readonly Step[], semantics: Semantics): string | undefined {
  if (!rename) return 'count';
  const isOfCount =
    rename.api.method === 'withColumnRenamed' && stringAt(rename, 0, 'existingName', semantics) === 'count';
  return isOfCount && others.length === 0 ? stringAt(rename, 1, 'newName', semantics) : undefined;
}

function countText(editor: Editor, at: Call, condition: Draft | undefined): string {
  const counted = condition ? `${editor.nameOf(`${FUNCTIONS}.when`, at)}(${condition(editor)}, true)` : '"*"';
  return `${editor.nameOf(`${FUNCTIONS}.count`, at)}(${counted})`;
}

function conditionOf(filters: readonly Step[], semantics: Semantics): Draft | undefined {
  const conditions = filters.toReversed().flatMap((filter) => argumentAt(filter, 0)?.node ?? []);
  const isSql = (node: Expression): boolean => semantics.constants.stringOf(node) !== undefined;
  if (!conditions.every((node) => isSql(node) || semantics.isColumn(node))) return undefined;
  return (editor) => {
    const texts = conditions.map((node) => {
      if (isSql(node)) return `${editor.nameOf(`${FUNCTIONS}.expr`, node)}(${textOf(node)})`;
      return conditions.length > 1 ? asOperand(node) : textOf(node);
    });
    return texts.join(' && ');
  };
}

/** `sum("x").as("a")` becomes `sum(when(condition, col("x"))).as("a")`. Without an alias its name would change. */
function conditional(item: Expression, condition: Draft, semantics: Semantics): Draft | undefined {
  const alias = stepOf(withoutParentheses(item), semantics);
  const aliased = alias && ['column.as', 'column.alias', 'column.name'].includes(alias.api.name) && inputOf(alias);
  const aggregate = aliased ? stepOf(aliased, semantics) : undefined;
  const [argument, ...others] = aggregate ? argumentsOf(aggregate.call) : [];
  if (!aggregate || !SKIP_NULLS.has(aggregate.api.method) || !argument || others.length > 0) return undefined;
  if (obstacleInArguments(aggregate.call)) return undefined;
  const { value } = argument;
  const name = semantics.constants.stringOf(value);
  if (name === undefined && !semantics.isColumn(value)) return undefined;
  return (editor) => {
    let column = textOf(value);
    if (name === '*') column = 'true';
    else if (name !== undefined) column = columnPathText(editor, name, item, columnStyleAt(item, semantics));
    const { text } = item.file;
    const guarded = `${editor.nameOf(`${FUNCTIONS}.when`, item)}(${condition(editor)}, ${column})`;
    return text.slice(item.start, value.start) + guarded + text.slice(value.end, item.end);
  };
}
