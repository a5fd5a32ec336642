/** Finds what kind of name the caret stands in, by lowering its string with a mark at that place. */
import { columnsOf } from '../../analyses/columns';
import { CARET, Caret } from '../../lowering/caret';
import { planOf } from '../../lowering/plan';
import { SparkCall } from '../../lowering/sparkCall';
import { wordsFor } from '../../lowering/vocabulary';
import { type SqlText, syntaxOf, writtenOf } from '../../lowering/written';
import { isCall, partsOf } from '../../plan/expressions';
import type { Expr, ExprOf, Rel } from '../../plan/nodes';
import { contentOf, tracedNameOf, type TracedText } from '../../semantics/expressions/tracedText';
import type { Semantics } from '../../semantics/semantics';
import { quoteColumnName, quoteSqlName, spansOfParts } from '../../sql/names';
import { slotOf } from '../../syntax/queries';
import { contains, type Span } from '../../text/span';
import { findAround } from '../cursor';
import { Makers } from '../makers';
import { partsIn } from '../mentions';
import type { ColumnName } from '../readings';
import type { StringNode } from '../search';
import { type Choice, knownChoices, nearbyChoices, qualifierChoices, usedChoices } from './columnChoices';
import { choicesInUnread, functionChoices, positionOfCaret, qualifiersOfCaret, tableChoices } from './sqlChoices';

export interface Offer {
  readonly span: Span;
  readonly choices: readonly Choice[];
  /** How Spark needs a column's name spelled there. */
  readonly spell: (name: string) => string;
}

export class Completer {
  private readonly makers: Makers;

  constructor(
    private readonly string: StringNode,
    offset: number,
    private readonly semantics: Semantics,
    private readonly onlyKnown: boolean,
  ) {
    semantics.shared(Caret).place = { node: string, offset };
    this.makers = new Makers(semantics);
  }

  offer(): Offer | undefined {
    const { string, semantics } = this;
    const words = wordsFor(string, planOf(semantics));
    if (!words) return findAround(string, semantics, (step) => this.inStep(step)) ?? this.inLoneColumn();
    const whole = (choices: readonly Choice[]): Offer => ({ span: contentOf(string), spell: String, choices });
    if (words === 'table') return whole(this.further(() => tableChoices(semantics)));
    if (words !== 'column') return whole(this.further(() => words.map((name) => ({ kind: 'word', name }))));
    const isOwnStep = (step: Rel): boolean => step.kind === 'extend' && contains(step.origin.place, string);
    return findAround(string, semantics, (step) =>
      isOwnStep(step) ? whole(this.columnsFor({ parts: [] }, step)) : undefined,
    );
  }

  private inStep(step: Rel): Offer | undefined {
    const { semantics } = this;
    const { sql, details, site } = writtenOf(step);
    const { unread } = details;
    const query = unread?.text.includes(CARET) && SparkCall.at(site, planOf(semantics));
    if (unread && query) {
      return this.inSql(
        unread,
        this.further(() => choicesInUnread(unread.cursor, query)),
      );
    }
    if (sql && step.kind === 'read' && step.table?.name.includes(CARET)) {
      const { neighbours } = step.table;
      return this.inSql(
        sql.text,
        this.further(() => tableChoices(semantics, neighbours)),
        sql,
      );
    }
    for (const { expr } of partsIn(step)) {
      const offer = this.inExpr(expr, step);
      if (offer) return offer;
    }
    return undefined;
  }

  private inExpr(expr: Expr, step: Rel | undefined): Offer | undefined {
    if (expr.kind === 'column') return this.inName(expr, step ?? expr.boundTo?.());
    const [whole, key] = isCall(expr, 'subscript') ? expr.args : [];
    if (step && whole?.kind === 'column' && key && syntaxOf(key) === this.string && !writtenOf(key).sql) {
      return { span: contentOf(this.string), spell: String, choices: this.columnsFor(whole, step) };
    }
    const { sql, details } = writtenOf(expr);
    if (sql && expr.kind === 'call' && expr.inSql?.name.includes(CARET)) return this.inSql(sql.text, this.functions());
    if (!step || !details.unread?.text.includes(CARET)) return undefined;
    const parts = qualifiersOfCaret(details.unread.cursor);
    return this.inSql(details.unread, [
      ...this.columnsFor({ parts }, step),
      ...(parts.length > 0 ? [] : this.functions()),
    ]);
  }

  /** No step takes it yet. */
  private inLoneColumn(): Offer | undefined {
    const { string, semantics } = this;
    const column = [string, slotOf(string)?.call].find((node) => node && semantics.isColumn(node));
    const parts = column ? partsOf([planOf(semantics).exprAt(column)]) : [];
    return parts.map(({ expr }) => this.inExpr(expr, undefined)).find(Boolean);
  }

  private inName(column: ExprOf<'column'>, step: Rel | undefined): Offer | undefined {
    const position = column.parts.findIndex((part) => part.includes(CARET));
    if (position < 0) return undefined;
    const { sql, details } = writtenOf(column);
    const choices = this.choicesFor(column, position, step);
    if (sql) return this.inSql(sql.text, position === 0 ? [...choices, ...this.functions()] : choices);
    if (!details.name) return undefined;
    const traced = this.semantics.shared(Caret).markedIn(tracedNameOf(details.name, this.semantics));
    const part = column.isVerbatim ? { start: 0, end: traced.text.length } : spansOfParts(traced.text)?.[position];
    const span = part && this.spanInString(traced, part);
    return span && { span, choices, spell: column.isVerbatim ? String : quoteColumnName };
  }

  private choicesFor(column: ExprOf<'column'>, position: number, step: Rel | undefined): Choice[] {
    if (!step) return position === 0 ? this.further(() => nearbyChoices(syntaxOf(column), this.makers)) : [];
    const before = { parts: column.parts.slice(0, position), boundTo: column.boundTo, outer: column.outer };
    // `GROUP BY` may name an item of the select list.
    const items = step.kind === 'aggregate' && step.keysAsWritten?.includes(column) ? columnsOf(step).columns : [];
    return [
      ...this.columnsFor(before, step),
      ...items.map((item): Choice => ({ ...item, kind: 'column' })),
      ...(column.isVerbatim ? [] : this.further(() => qualifierChoices(before, step))),
    ];
  }

  private columnsFor(column: ColumnName, step: Rel): Choice[] {
    // `ORDER BY` and `HAVING` also see the columns from which the select list is made.
    const isLate = writtenOf(step).sql && (step.kind === 'sort' || (step.kind === 'filter' && step.castsCondition));
    const list = isLate ? step.inputs.filter(({ kind }) => kind === 'project' || kind === 'aggregate') : [];
    return [step, ...list].flatMap((each) => [
      ...knownChoices(column, each, this.makers),
      ...this.further(() => usedChoices(column, each, this.makers)),
    ]);
  }

  private functions(): Choice[] {
    return this.further(() => functionChoices(this.semantics));
  }

  /** Any choices but a frame's known columns. */
  private further(choices: () => Choice[]): Choice[] {
    return this.onlyKnown ? [] : choices();
  }

  private inSql(text: SqlText, choices: readonly Choice[], whole?: Span): Offer | undefined {
    const token = text.cursor.tokens[positionOfCaret(text.cursor)];
    const span = token && token.kind !== 'string' && this.spanInString(text, whole ?? token);
    return span ? { span, choices, spell: quoteSqlName } : undefined;
  }

  /** The mark itself has no width. */
  private spanInString({ origins }: TracedText, { start, end }: Span): Span | undefined {
    const [first, last] = [origins[start], origins[end - 1]];
    return first?.node === this.string && last?.node === this.string
      ? { start: first.start, end: last.end }
      : undefined;
  }
}
