import { isOverByThen, type Outcome } from '../analyses/outcomes';
import { type Fix, unsafeFix } from './fix';
import { appendLink } from './layout';
import { insertRelease, releasePointOf } from './release';
import { syntaxOf } from '../lowering/written';
import type { Semantics } from '../semantics/semantics';
import type { Binder, Expression } from '../syntax/ast';

export function cacheFix(name: Binder, value: Expression, outcomes: readonly Outcome[], semantics: Semantics): Fix {
  const last = outcomes.at(-1);
  const point = last && outcomes.every(isOverByThen) ? releasePointOf(name, syntaxOf(last.at), semantics) : undefined;
  const risk = 'stores every row and column on the executors, and later actions may miss changes to the source';
  return unsafeFix(point ? 'Cache it, and unpersist after the last action' : 'Cache it', risk, (editor) => {
    appendLink(editor, value, 'cache()');
    if (point) insertRelease(editor, point);
  });
}
