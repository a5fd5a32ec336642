/** Spark SQL, as found in the strings given to `expr`, `selectExpr`, `filter` and `sql`. */
import type { DataType, Field } from '../spark/dataTypes';
import type { Span } from '../text/span';

export interface SqlColumn extends Span {
  readonly kind: 'column';
  /** `a.b` is `['a', 'b']`, without backticks. */
  readonly parts: readonly string[];
}

export interface SqlStar extends Span {
  readonly kind: 'star';
  readonly qualifier: readonly string[];
  readonly except?: readonly SqlColumn[];
}

export interface SqlLiteral extends Span {
  readonly kind: 'literal';
  /** `typed` is a date, an interval or the like. A `parameter` is a marker: `?` or `:name`. */
  readonly type: 'string' | 'number' | 'boolean' | 'null' | 'typed' | 'parameter';
  readonly dataType: string | undefined;
}

export interface SqlCall extends Span {
  readonly kind: 'call';
  /** In lower case; a qualified name keeps its dots. */
  readonly name: string;
  readonly args: readonly SqlExpression[];
  /** The expressions in `WITHIN GROUP (...)` and `FILTER (WHERE ...)`. */
  readonly clauses: readonly SqlExpression[];
  readonly ignoresNulls?: boolean;
  readonly isDistinct?: boolean;
  /** It has named arguments, or a syntax of its own, so that `args` need not be in the function's order. */
  readonly isIrregular?: boolean;
  /** `unknown` for `OVER w`, unless the text defines `w` just once. */
  readonly window?: SqlWindow | 'unknown';
}

/** Its span is what stands between the parentheses, which for a named window is not inside the call. */
export interface SqlWindow extends Span {
  readonly partition: readonly SqlExpression[];
  readonly order: readonly SqlSortKey[];
  /** The offsets in its frame; undefined if it has none. */
  readonly frame: readonly SqlExpression[] | undefined;
}

export interface SqlSortKey extends Span {
  readonly expression: SqlExpression;
  readonly isDescending: boolean;
  readonly placesNulls: boolean;
}

export interface SqlBinary extends Span {
  readonly kind: 'binary';
  /** In upper case, with one spelling each: `==` is `=` and `<>` is `!=`. Also `LIKE`, `NOT LIKE` and the like. */
  readonly operator: string;
  readonly left: SqlExpression;
  readonly right: SqlExpression;
}

export interface SqlUnary extends Span {
  readonly kind: 'unary';
  /** `NOT` (also when written `!`), `-`, `+` or `~`. */
  readonly operator: string;
  readonly operand: SqlExpression;
}

export interface SqlIsNull extends Span {
  readonly kind: 'isNull';
  readonly operand: SqlExpression;
  readonly negated: boolean;
}

export interface SqlCast extends Span {
  readonly kind: 'cast';
  readonly operand: SqlExpression;
  readonly target: SqlType;
  readonly isTry: boolean;
}

export interface SqlType {
  readonly dataType: DataType | undefined;
  /** The first word in it that is no type. */
  readonly stranger?: Span;
}

export interface SqlCase extends Span {
  readonly kind: 'case';
  /** The `x` of `CASE x WHEN ...`. */
  readonly subject?: SqlExpression;
  readonly branches: readonly { readonly condition: SqlExpression; readonly value: SqlExpression }[];
  readonly otherwise?: SqlExpression;
}

export interface SqlLambda extends Span {
  readonly kind: 'lambda';
  readonly parameters: readonly string[];
  readonly body: SqlExpression;
}

/** A query in parentheses: a value, the list of an `IN`, or what `EXISTS` tests. */
export interface SqlSubquery extends Span {
  readonly kind: 'subquery';
  readonly form: 'scalar' | 'list' | 'exists';
  readonly query: SqlRelation;
}

/** `IDENTIFIER(text)`: whichever column or function the text names. */
export interface SqlIndirect extends Span {
  readonly kind: 'indirect';
}

/** A field of a computed value, or with `alias` a field that a struct is given. */
export interface SqlNamed extends Span {
  readonly kind: 'field' | 'alias';
  readonly operand: SqlExpression;
  readonly name: string;
}

/** A `test` is `IS TRUE`, `LIKE ANY` or the like, and a `path` leads into a variant: `payload:user.id`. */
export interface SqlOther extends Span {
  readonly kind: 'other';
  readonly form: 'in' | 'between' | 'subscript' | 'struct' | 'test' | 'path' | 'collate';
  readonly negated?: boolean;
  readonly children: readonly SqlExpression[];
}

/** Its span holds offsets into the SQL text, and leaves out parentheses around the whole. */
export type SqlExpression =
  | SqlColumn
  | SqlStar
  | SqlLiteral
  | SqlCall
  | SqlBinary
  | SqlUnary
  | SqlIsNull
  | SqlCast
  | SqlCase
  | SqlLambda
  | SqlSubquery
  | SqlIndirect
  | SqlNamed
  | SqlOther;

export interface SelectItem {
  readonly expression: SqlExpression;
  /** A generator may get several, as in `AS (a, b)`. */
  readonly aliases?: readonly string[];
}

/** A clause's span is that of its keywords. */
export interface SqlClause<Content> extends Span {
  readonly content: Content;
}

export interface SqlGrouping {
  readonly keys: readonly SqlExpression[];
  readonly hasSubtotals: boolean;
}

export interface SqlSelect {
  readonly kind: 'select';
  readonly items: SqlClause<readonly SelectItem[]>;
  readonly distinct: Span | undefined;
  /** The blanks and comments after `SELECT`, where hints go. */
  readonly gap: string;
  readonly from: SqlRelation | undefined;
  readonly where?: SqlClause<SqlExpression>;
  readonly groupBy?: SqlClause<SqlGrouping>;
  readonly having?: SqlClause<SqlExpression>;
  /** Databricks' filter on windows. */
  readonly qualify?: SqlClause<SqlExpression>;
  /** It ends in a piece that the source does not fix, which may hold further clauses. */
  readonly mayGoOn?: boolean;
}

export interface SqlTable extends Span {
  readonly kind: 'table';
  readonly name: readonly string[];
}

export interface SqlAlias extends Span {
  readonly kind: 'alias';
  readonly input: SqlRelation;
  readonly name: string;
  readonly columns?: readonly string[];
}

export interface SqlJoin extends Span {
  readonly kind: 'join';
  readonly left: SqlRelation;
  readonly right: SqlRelation;
  /** Its words before `JOIN`, run together in lower case, such as `leftouter`. */
  readonly type: string;
  readonly isNatural: boolean;
  /** Its right side sees the columns of its left. */
  readonly isLateral: boolean;
  readonly isMerge?: boolean;
  readonly on?: SqlExpression;
  readonly using?: readonly SqlColumn[];
}

export interface SqlSetOperation extends Span {
  readonly kind: 'setOp';
  readonly left: SqlRelation;
  readonly right: SqlRelation;
  readonly operation: 'union' | 'except' | 'intersect';
  readonly keepsDuplicates: boolean;
}

/** What changes the rows of one `input`. A `reshape` is a pivot, or its opposite. */
export type SqlOperator = Span & { readonly input: SqlRelation } & (
    | { readonly kind: 'lateralView'; readonly generator: SelectItem; readonly name: string | undefined }
    | { readonly kind: 'sort'; readonly keys: readonly SqlSortKey[]; readonly isGlobal: boolean }
    | { readonly kind: 'distribute' | 'reshape' | 'drop'; readonly keys: readonly SqlExpression[] }
    | { readonly kind: 'set'; readonly item: SelectItem }
    | { readonly kind: 'aggregate'; readonly keys: readonly SelectItem[]; readonly items: readonly SelectItem[] }
    | { readonly kind: 'limit'; readonly count: SqlExpression }
    | { readonly kind: 'sample' }
    | { readonly kind: 'with'; readonly tables: readonly SqlAlias[]; readonly isRecursive: boolean }
  );

/** What gives rows. The span of each but a `select` is that of its name or its keywords. */
export type SqlRelation =
  | SqlSelect
  | SqlTable
  | SqlAlias
  | SqlJoin
  | SqlSetOperation
  | SqlOperator
  | (Span & { readonly kind: 'values'; readonly rows: readonly SqlExpression[] })
  | (Span & { readonly kind: 'function'; readonly call: SqlExpression });

/** The span of each is that of its first word. */
export type SqlStatement = Span &
  (
    | { readonly kind: 'query'; readonly query: SqlRelation }
    | {
        readonly kind: 'insert';
        readonly target: SqlTable | undefined;
        readonly overwrites: boolean;
        /** It neither lists the table's columns nor says `BY NAME`. */
        readonly isByPosition: boolean;
        readonly partitions: readonly { readonly name: string; readonly isFixed: boolean }[];
        readonly query: SqlRelation;
      }
    /** `MERGE`, `UPDATE` or `DELETE`, with a query that evaluates all of its conditions and values. */
    | { readonly kind: 'change'; readonly query: SqlRelation; readonly merge?: { readonly needsOneMatch: boolean } }
    | {
        readonly kind: 'create';
        readonly target: SqlTable;
        readonly isView: boolean;
        /** `IF NOT EXISTS`. */
        readonly mayKeepOld: boolean;
        /** It has partitions or files of its own, which may add columns or move them to the end. */
        readonly hasLayout: boolean;
        readonly columns: readonly Field[] | undefined;
        readonly partitions: readonly string[];
        /** What follows `USING`, in lower case. */
        readonly format: string | undefined;
        readonly query: SqlRelation | undefined;
      }
    /** Any other statement, of Spark's or a vendor's. Only its first word is read. */
    | { readonly kind: 'command'; readonly verb: string }
  );
