import { columnsOf } from '../../analyses/columns';
import { type Remedy, unsafeFix } from '../../fixes/fix';
import { insertLinksBefore } from '../../fixes/readerLinks';
import { stringLiteral } from '../../fixes/scalaText';
import { stringEditor } from '../../fixes/stringEdits';
import { callOf, writtenOf } from '../../lowering/written';
import { stepsBehind } from '../../plan/fold';
import { inputOf } from '../../plan/kinds';
import type { Insertion, Rel, RelOf } from '../../plan/nodes';
import { includesAll, isSameName } from '../../plan/schema';
import { previousCallOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import { spanOf, WRITTEN_ELSEWHERE } from '../places';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'insert-by-position',
  category: 'mistake',
  severity: 'warning',
  summary: "An insert whose columns have the table's names in another order.",
  hasFix: true,
  on: { 'step.write': check },
} satisfies Rule;

function check(write: RelOf<'write'>, { report }: RuleContext): void {
  const { into } = write;
  const input = inputOf(write);
  const given = into && input && columnsOf(input);
  const table = given?.complete ? into?.definition() : undefined;
  if (!into || !given || !table || !(table.isAsDeclared ?? table.complete)) return;
  // As where a table's edges are added in reverse.
  if ([...stepsBehind(write)].some((step) => step.kind === 'read' && isSameName(step.table?.name ?? '', into.table))) {
    return;
  }
  const fixed = into.partitions.filter(({ isFixed }) => isFixed).map(({ name }) => name);
  const declared = table.columns.filter(({ name }) => !includesAll(fixed, [name]));
  // Tables of files have their partition columns last, and Delta's keep them in place.
  const moved = declared.toSorted(
    (first, second) => Number(first.isPartition ?? false) - Number(second.isPartition ?? false),
  );
  const [names = [], ...orders] = [given.columns, moved, declared].map((columns) => columns.map(({ name }) => name));
  const [wanted = []] = orders;
  const differsAt = (order: readonly string[]): number =>
    order.findIndex((name, position) => !isSameName(name, names[position] ?? ''));
  if (names.length !== wanted.length || !includesAll(names, wanted) || orders.some((order) => differsAt(order) < 0)) {
    return;
  }
  const position = differsAt(wanted);
  report({
    at: spanOf(write),
    message: `The columns go into ${quote(into.table)} by position, so ${quote(names[position] ?? '')} is stored as ${quote(wanted[position] ?? '')}.`,
    ...reorderingFixes(write, into, names, wanted),
  });
}

const RISK = 'assumes that the table is as the project declares it';

function reorderingFixes(write: Rel, into: Insertion, names: readonly string[], wanted: readonly string[]): Remedy {
  const { sql, node } = writtenOf(into.namedAt);
  const isPlain = names.every((name) => /^[a-z_]\w*$/i.test(name));
  if (sql) {
    const list = { start: sql.end, end: sql.end, text: ` (${names.join(', ')})` };
    const edit = isPlain && into.partitions.length === 0 ? stringEditor(sql.text, [list], node.file) : undefined;
    return edit ? { fixes: [unsafeFix('List the columns', RISK, edit)] } : { whyNoFix: WRITTEN_ELSEWHERE };
  }
  let link = callOf(write);
  while (link && link.name.text !== 'write') link = previousCallOf(link);
  const start = link;
  if (start?.style !== 'dotted' || !isPlain) return { whyNoFix: 'the writer is made elsewhere' };
  const select = `select(${wanted.map(stringLiteral).join(', ')})`;
  return {
    fixes: [
      unsafeFix("Select them in the table's order", RISK, (editor) => insertLinksBefore(editor, start, [select])),
    ],
  };
}
