/** The Scala behind a node of the plan. No analysis looks at it. */
import type { Origin, Place } from '../plan/origin';
import { originOf, type TracedText } from '../semantics/expressions/tracedText';
import type { Invocation, Site, StringPieces } from '../semantics/values/site';
import type { Cursor } from '../sql/cursor';
import { HOLE } from '../sql/tokens';
import type { Call, Expression, Node } from '../syntax/ast';
import { isReference, linkSpanOf, textOf } from '../syntax/queries';
import { enclosing } from '../syntax/walk';
import type { Span } from '../text/span';

/** A string that Spark reads as SQL. */
export interface SqlText extends TracedText {
  readonly cursor: Cursor;
  /** The call that takes the string, and its argument that holds it. */
  readonly call: Call;
  readonly argument: Expression;
}

export interface InSql extends Span {
  readonly text: SqlText;
  /** It is part of a whole query, as against the string of a `filter` or an `expr`. */
  readonly isInQuery: boolean;
}

interface Details {
  /** What stands for it at the place of its use, such as the name of a val. */
  readonly mention?: Site;
  /** What holds a column's name. */
  readonly name?: Site;
  readonly pieces?: StringPieces;
  readonly sql?: InSql;
  readonly label?: string;
  /** The string of a call, if it is not understood. */
  readonly unread?: SqlText;
}

export class Written implements Origin {
  /** Of SQL, `site` is the call that takes the string. */
  constructor(
    readonly site: Site,
    readonly details: Details = {},
  ) {}

  get node(): Expression {
    return this.site.node;
  }

  get mention(): Expression {
    return (this.details.mention ?? this.site).node;
  }

  get sql(): InSql | undefined {
    return this.details.sql;
  }

  get label(): string {
    const { node, sql } = this;
    if (this.details.label !== undefined) return this.details.label;
    if (sql) return sqlTextOf(sql.text, sql);
    return isReference(node) ? node.name.text : textOf(node);
  }

  get place(): Place {
    const { node, sql } = this;
    const link = node.kind === 'call' ? linkSpanOf(node) : node;
    const { start, end } = sql ? sqlSpanOf(sql, sql.text) : link;
    return { path: node.file.path, start, end };
  }

  get method(): Node | undefined {
    return enclosing(this.node, 'def');
  }

  get via(): Written | undefined {
    const call = boundInvocationOf(this.site)?.call;
    return call && new Written(call);
  }

  /** It is read as it stands, and not for the arguments of some call. */
  get isDirect(): boolean {
    return boundInvocationOf(this.site) === undefined && !this.site.appliedTo;
  }
}

function boundInvocationOf(site: Site): Invocation | undefined {
  let { invocation } = site;
  while (invocation?.isOpen) invocation = invocation.outer;
  return invocation;
}

/** Every origin is made here. */
export function writtenOf(subject: Origin | { readonly origin: Origin }): Written {
  return ('origin' in subject ? subject.origin : subject) as Written;
}

export function syntaxOf(subject: Origin | { readonly origin: Origin }): Expression {
  return writtenOf(subject).node;
}

/** The call that a fix may edit: one that is written in Scala, and read as it stands. */
export function callOf(subject: Origin | { readonly origin: Origin }): Call | undefined {
  const { node, sql, isDirect } = writtenOf(subject);
  return node.kind === 'call' && isDirect && !sql ? node : undefined;
}

/** The whole of an expression, for a message. */
export function codeOf(subject: { readonly origin: Origin }): string {
  const { mention, sql } = writtenOf(subject);
  return sql ? sqlTextOf(sql.text, sql) : textOf(mention);
}

function sqlTextOf({ text }: TracedText, { start, end }: Span): string {
  return text.slice(start, end).replaceAll(HOLE, '…');
}

/** Where a part of the SQL is written in the file of its call; failing that, the argument that brings it in. */
function sqlSpanOf(part: Span, sql: SqlText): Span {
  const known = sql.origins.slice(part.start, part.end).map((origin) => origin?.node.file === sql.call.file);
  const written = { start: part.start + known.indexOf(true), end: part.start + known.lastIndexOf(true) + 1 };
  return (known.includes(true) ? originOf(sql, written) : undefined) ?? sql.argument;
}
