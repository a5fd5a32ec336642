import { isOnePartition } from '../../analyses/partitioning';
import { isAtMost } from '../../analyses/size';
import { mostRowsOf } from '../../lowering/measured';
import { placementsOf } from '../../lowering/places';
import { inputOf } from '../../plan/kinds';
import type { Expr } from '../../plan/nodes';
import { rowsText } from '../../runs/wording';
import { contains } from '../../text/span';
import { FEW_ROWS, MANY_ROWS } from '../measures';
import { extentOf, relatedTo, spanOf } from '../places';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'window-unpartitioned',
  category: 'performance',
  severity: 'info',
  summary: 'An ordered window without partition columns, which moves every row into one task.',
  hasFix: false,
  on: { 'expr.over': check },
} satisfies Rule;

const MESSAGE = 'This window has an order but no partition columns, so Spark moves every row into one task to sort it.';

function check(over: Expr, { file, semantics, report }: RuleContext): void {
  const [, window] = over.args;
  if (window?.kind !== 'window' || !window.order?.length || !window.orderedAt) return;
  if (!window.partition?.every((key) => key.kind === 'literal' && !key.isAssumed)) return;
  const steps = placementsOf(over, semantics).map(({ step }) => step);
  const inputs = steps.map((step) => step && inputOf(step));
  if (inputs.every((input) => input && (isAtMost(input, 'few') || isOnePartition(input)))) return;
  const measured = steps.map(
    (step) => step && mostRowsOf(step, ({ kind, keys }) => kind === 'window' && keys?.length === 0, semantics),
  );
  if (measured.every((rows) => rows !== undefined && rows <= FEW_ROWS)) return;
  const rows = Math.max(...measured.map((each) => each ?? 0));
  const usual = inputs.every((input) => isAtMost(input, 'reduced')) ? 'hint' : undefined;
  const { place } = window.orderedAt;
  const isHere = place.path === file.path;
  const related = isHere
    ? relatedTo(over.origin, 'The window is used here.')
    : relatedTo(window.orderedAt, 'The window is defined here.');
  report({
    at: isHere ? place : spanOf(over),
    message: rows > FEW_ROWS ? `${MESSAGE} In the run, that was ${rowsText(rows)}.` : MESSAGE,
    severity: rows >= MANY_ROWS ? 'warning' : usual,
    related: isHere && contains(extentOf(over), place) ? [] : [related],
  });
}
