/** What could stand in the string at the caret. */
import { columnsOf } from '../../analyses/columns';
import type { Settings } from '../../config/settings';
import { writtenIn } from '../../fixes/stringEdits';
import type { Project } from '../../index/project';
import { CARET, Caret } from '../../lowering/caret';
import { definitionOf } from '../../lowering/definitions';
import { planOf } from '../../lowering/plan';
import { SparkCall } from '../../lowering/sparkCall';
import { viewNamed } from '../../lowering/views';
import { wordsFor } from '../../lowering/vocabulary';
import { type SqlText, writtenOf } from '../../lowering/written';
import type { ExprOf, Rel } from '../../plan/nodes';
import { keyOf } from '../../plan/schema';
import { contentOf, tracedNameOf, type TracedText } from '../../semantics/expressions/tracedText';
import { FileSemantics } from '../../semantics/fileSemantics';
import type { Semantics } from '../../semantics/semantics';
import { holdsBrokenText } from '../../semantics/perFile';
import { predatesSpark } from '../../semantics/sparkVersion';
import { SQL_FUNCTION_NAMES, sqlFunctionNamed } from '../../spark/sqlFunctions';
import { quoteColumnName, quoteSqlName, spansOfParts } from '../../sql/names';
import { slotOf } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { lineEndAt, lineStartAt } from '../../text/lines';
import type { Span } from '../../text/span';
import { findAround, stringAt } from '../cursor';
import { Makers } from '../makers';
import { partsIn } from '../mentions';
import type { StringNode } from '../search';
import { type Choice, knownChoices, qualifierChoices, usedChoices } from './columnChoices';
import { tableChoices } from './tableChoices';

export interface Completions {
  /** What they replace. */
  readonly span: Span;
  /** `insertText` is the name as it has to stand between the quotes. */
  readonly choices: readonly (Choice & { readonly insertText: string })[];
}

interface Offer {
  readonly span: Span;
  readonly choices: readonly Choice[];
  /** How Spark needs a column's name spelled there. */
  readonly spell: (name: string) => string;
}

/** With `onlyKnown`, nothing but the columns that the frame is known to have, which is cheap. */
export function completionsAt(
  project: Project,
  path: string,
  offset: number,
  settings: Settings,
  onlyKnown = false,
): Completions | undefined {
  for (const version of onlyKnown ? [project] : versionsToTry(project, path, offset)) {
    const semantics = new FileSemantics(version, path, settings);
    const string = stringAt(offset, semantics);
    const offer = string && new Completer(string, offset, semantics, onlyKnown).offer();
    if (!offer?.choices.length || !string) continue;
    const isFirst = (choice: Choice, position: number): boolean => firsts.get(keyOfChoice(choice)) === position;
    const firsts = new Map(offer.choices.map((choice, position) => [keyOfChoice(choice), position] as const).reverse());
    const choices = offer.choices.filter(isFirst).map((choice) => {
      const isColumn = ['column', 'used', 'qualifier'].includes(choice.kind);
      return { ...choice, insertText: writtenIn(string, isColumn ? offer.spell(choice.name) : choice.name) };
    });
    return { span: version === project ? offer.span : { start: offer.span.start, end: offset }, choices };
  }
  return undefined;
}

function keyOfChoice({ kind, name }: Choice): string {
  return `${kind === 'used' ? 'column' : kind} ${keyOf(name)}`;
}

/** The text as it is; then, for an editor that closes nothing by itself, with the line's string and brackets closed. */
function* versionsToTry(project: Project, path: string, offset: number): Generator<Project> {
  yield project;
  if (!holdsBrokenText(project.syntaxOf(path))) return;
  const text = project.textOf(path) ?? '';
  const lineEnd = lineEndAt(text, offset);
  const line = text.slice(lineStartAt(text, offset), lineEnd);
  const count = (character: string): number => line.split(character).length - 1;
  const quote = count('"') % 2 === 0 ? '' : line.includes('"""') ? '"""' : '"';
  const closers = quote + ')'.repeat(Math.max(0, count('(') - count(')')));
  if (closers === '' || count('"') === 0) return;
  const at = quote ? offset : lineEnd;
  const closed = project.fork();
  closed.setFile(path, text.slice(0, at) + closers + text.slice(at));
  yield closed;
}

class Completer {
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
    const whole = { span: contentOf(string), spell: String };
    if (words === 'column') {
      const step = findAround(string, semantics, (each) => (this.isCallOf(each) ? each : undefined));
      return step && { ...whole, choices: this.columnsFor({ parts: [] }, step) };
    }
    if (this.onlyKnown) return undefined;
    return {
      ...whole,
      choices: words === 'table' ? tableChoices(semantics) : words.map((name) => ({ kind: 'word', name })),
    };
  }

  /** `orders("id")` says which frame it means, even before a step takes it. */
  private inLoneColumn(): Offer | undefined {
    const call = slotOf(this.string)?.call;
    const column = call && this.semantics.isColumn(call) ? planOf(this.semantics).exprAt(call) : undefined;
    return column?.kind === 'column' && column.boundTo ? this.inName(column, column.boundTo()) : undefined;
  }

  private isCallOf(step: Rel): boolean {
    const { node } = writtenOf(step);
    return (
      step.kind === 'extend' && (node === enclosing(this.string, 'call') || node === this.string.parent?.parent?.parent)
    );
  }

  private inStep(step: Rel): Offer | undefined {
    const { sql, details } = writtenOf(step);
    if (details.unread?.text.includes(CARET)) return this.inUnreadSql(details.unread, step);
    if (sql && step.kind === 'read' && step.table?.name.includes(CARET)) {
      return this.inSql(sql.text, tableChoices(this.semantics, step.table.neighbours), sql);
    }
    for (const { expr } of partsIn(step)) {
      if (expr.kind === 'column' && expr.parts.some((part) => part.includes(CARET))) return this.inName(expr, step);
      const { unread } = writtenOf(expr).details;
      const isCalled = expr.kind === 'call' && expr.inSql?.name.includes(CARET);
      const text = isCalled ? writtenOf(expr).sql?.text : undefined;
      if (text) return this.inSql(text, this.functions());
      if (unread?.text.includes(CARET)) {
        return this.inSql(unread, [...this.columnsFor({ parts: qualifierIn(unread) }, step), ...this.functions()]);
      }
    }
    return undefined;
  }

  private inName(column: ExprOf<'column'>, step: Rel): Offer | undefined {
    const position = column.parts.findIndex((part) => part.includes(CARET));
    const before = { parts: column.parts.slice(0, position), boundTo: column.boundTo, outer: column.outer };
    const { sql, details } = writtenOf(column);
    const qualifiers = column.isVerbatim || this.onlyKnown ? [] : qualifierChoices(before, step);
    const choices = [...this.columnsFor(before, step), ...qualifiers];
    if (sql) {
      return this.inSql(sql.text, [
        ...choices,
        ...this.aliasesFor(column, step),
        ...(position === 0 ? this.functions() : []),
      ]);
    }
    const text = details.name && this.semantics.shared(Caret).markedIn(tracedNameOf(details.name, this.semantics));
    const part =
      text && (column.isVerbatim ? { start: 0, end: text.text.length } : spansOfParts(text.text)?.[position]);
    const span = part && this.spanInString(text, part);
    return span && { span, choices, spell: column.isVerbatim ? String : quoteColumnName };
  }

  private columnsFor(column: Parameters<typeof knownChoices>[0], step: Rel): Choice[] {
    // `ORDER BY` and `HAVING` also see the columns from which the select list is made.
    const isLate = writtenOf(step).sql && (step.kind === 'sort' || (step.kind === 'filter' && step.castsCondition));
    const list = isLate ? step.inputs.filter(({ kind }) => kind === 'project' || kind === 'aggregate') : [];
    return [step, ...list].flatMap((each) => {
      return [
        ...knownChoices(column, each, this.makers),
        ...(this.onlyKnown ? [] : usedChoices(column, each, this.makers)),
      ];
    });
  }

  /** `GROUP BY` may name an item of the select list. */
  private aliasesFor(column: ExprOf<'column'>, step: Rel): Choice[] {
    const isKey = step.kind === 'aggregate' && step.keysAsWritten?.includes(column);
    return isKey ? columnsOf(step).columns.map((each) => ({ ...each, kind: 'column' })) : [];
  }

  /** While a query does not parse, the tables that follow `FROM` and `JOIN` still tell its columns. */
  private inUnreadSql(text: SqlText, step: Rel): Offer | undefined {
    const { tokens } = text.cursor;
    const followsFrom = (position: number): boolean => ['FROM', 'JOIN'].includes(tokens[position - 1]?.key ?? '');
    if (followsFrom(tokens.findIndex((token) => token.text.includes(CARET)))) {
      return this.inSql(text, tableChoices(this.semantics));
    }
    const call = SparkCall.at(writtenOf(step).site, planOf(this.semantics));
    const [qualifier] = qualifierIn(text);
    const fields = tokens.flatMap((_, position) => {
      const name = followsFrom(position) && text.cursor.attempt(position, () => text.cursor.dottedName().join('.'));
      if (!name || !call) return [];
      const alias = text.cursor.peek(text.cursor.sees('AS') ? 1 : 0).text;
      if (qualifier !== undefined && ![name, alias].map(keyOf).includes(keyOf(qualifier))) return [];
      const view = viewNamed(name, call);
      return (view ? columnsOf(view) : definitionOf(name, call))?.columns ?? [];
    });
    const columns = fields.map(({ name, dataType }): Choice => ({ kind: 'column', name, dataType }));
    return this.inSql(text, [...columns, ...(qualifier === undefined ? this.functions() : [])]);
  }

  private functions(): Choice[] {
    const isThere = (name: string): boolean => {
      const { since } = sqlFunctionNamed(name) ?? {};
      return since === undefined || !predatesSpark(since, this.semantics);
    };
    return this.onlyKnown ? [] : SQL_FUNCTION_NAMES.filter(isThere).map((name) => ({ kind: 'function', name }));
  }

  private inSql(text: SqlText, choices: readonly Choice[], whole?: Span): Offer | undefined {
    const token = text.cursor.tokens.find((each) => each.text.includes(CARET));
    const span = token && token.kind !== 'string' && this.spanInString(text, whole ?? token);
    return span ? { span, choices, spell: quoteSqlName } : undefined;
  }

  /** The caret itself has no width. */
  private spanInString({ origins }: TracedText, { start, end }: Span): Span | undefined {
    const [first, last] = [origins[start], origins[end - 1]];
    return first?.node === this.string && last?.node === this.string
      ? { start: first.start, end: last.end }
      : undefined;
  }
}

/** The `o` of `o.‸`. */
function qualifierIn({ cursor: { tokens } }: SqlText): string[] {
  const position = tokens.findIndex((token) => token.text.includes(CARET));
  return tokens[position - 1]?.key === '.' ? tokens.slice(position - 2, position - 1).map(({ text }) => text) : [];
}
