import { definersIn } from '../../lowering/definers';
import { syntaxOf, writtenOf } from '../../lowering/written';
import type { RelOf } from '../../plan/nodes';
import { includesAll } from '../../plan/schema';
import { tracedTextOf } from '../../semantics/expressions/tracedText';
import { isGuarded } from '../../semantics/flow/guards';
import { inString } from '../../syntax/outline';
import { argumentOf } from '../../syntax/queries';
import { quote } from '../../text/prose';
import { plainSpellingOf } from '../places';
import type { Rule, RuleContext } from '../rule';
import { isSlipOf, respellingFix } from '../typos';

export default {
  id: 'unknown-view',
  category: 'mistake',
  severity: 'warning',
  summary: 'A table name that is one slip away from a view, a common table or a table of the same file.',
  hasFix: true,
  on: { 'step.read': check },
} satisfies Rule;

function check(read: RelOf<'read'>, { file, semantics, report }: RuleContext): void {
  if (!read.table) return;
  const { name, neighbours } = read.table;
  const defined = definersIn(file, semantics).flatMap((definer) => definer.name ?? []);
  const meant = [...neighbours, ...defined].find((other) => isSlipOf(name, other));
  if (!meant || includesAll(defined, [name]) || isGuarded(syntaxOf(read))) return;
  // Another file that names it speaks for a table of the catalog.
  if (semantics.project.filesMentioning(inString(name)).some((path) => path !== file.path)) return;
  const { sql, node, place } = writtenOf(read);
  const argument = node.kind === 'call' ? argumentOf(node, 0) : undefined;
  const spelling = sql
    ? plainSpellingOf(sql.text, sql, file)
    : argument && plainSpellingOf(tracedTextOf(argument, semantics), { start: 0, end: name.length }, file);
  report({
    at: sql ? place : (argument ?? place),
    message: `Nothing here defines ${quote(name)}, but ${quote(meant)} is defined: the query fails unless the catalog has such a table.`,
    ...respellingFix(spelling, meant, 'assumes that this is the view meant'),
  });
}
