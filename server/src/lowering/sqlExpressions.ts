/** SQL expressions as the plan's. */
import type { Expr, ExprShape, Rel } from '../plan/nodes';
import { isSameName } from '../plan/schema';
import { isRegistered, udfRegisteredAs } from '../semantics/executors/udfs';
import { tracedTextOf } from '../semantics/expressions/tracedText';
import type { Semantics } from '../semantics/semantics';
import { type Site, within } from '../semantics/values/site';
import type { DataType } from '../spark/dataTypes';
import { functionHas, functionNameOf } from '../spark/functions';
import { sqlFunctionNamed } from '../spark/sqlFunctions';
import type {
  SelectItem,
  SqlCall,
  SqlCase,
  SqlColumn,
  SqlExpression,
  SqlRelation,
  SqlSortKey,
  SqlWindow,
} from '../sql/ast';
import { Cursor } from '../sql/cursor';
import { parseSchema } from '../sql/ddl';
import { scanSql } from '../sql/scan';
import { parseSqlExpression } from '../sql/statements';
import { HOLE } from '../sql/tokens';
import type { Call, Expression } from '../syntax/ast';
import type { Span } from '../text/span';
import { Caret } from './caret';
import { exprNode } from './lowering';
import { isOpenText, literalShapeOf, sqlStringAt } from './sqlLiterals';
import { resultTypeOf } from './udfTypes';
import { type SqlText, Written, writtenOf } from './written';

export function sqlTextAt(text: Site, call: Call, argument: Expression, semantics: Semantics): SqlText {
  const traced = semantics.shared(Caret).markedIn(tracedTextOf(text, semantics));
  return { ...traced, cursor: new Cursor(traced.text), call, argument };
}

/** The shape of a call of the function that SQL knows by this name. */
export function sqlCallShape(spelling: string, semantics: Semantics): ExprShape & { kind: 'call' } {
  const builtIn = sqlFunctionNamed(spelling);
  if (builtIn && !isRegistered(spelling, semantics)) {
    return { kind: 'call', name: functionNameOf(spelling.toLowerCase()), behaviour: builtIn.behaviour };
  }
  const declared = (): DataType | undefined => resultTypeOf(udfRegisteredAs(spelling, semantics), semantics);
  return { kind: 'call', name: spelling, udf: 'named', declared };
}

/** What the expressions of one clause of a query can see besides its input. */
export interface Surroundings {
  /** The frames of the queries around it, the nearest first. */
  readonly outer: readonly Rel[];
  lowerSubquery(query: SqlRelation): Rel | undefined;
}

const UNARY_OPERATORS = new Map([
  ['NOT', 'not'],
  ['-', 'negative'],
  ['+', 'positive'],
]);

interface Variable {
  readonly name: string;
}

/** The expressions of one string. `site` is the call that takes it. */
export class SqlExpressions {
  constructor(
    readonly text: SqlText,
    private readonly site: Site,
    private readonly semantics: Semantics,
    private readonly surroundings?: Surroundings,
    private readonly variables: readonly Variable[] = [],
  ) {}

  /** The whole string as one item, as `expr`, `selectExpr` and `filter` take it. */
  whole(mention: Site): Expr {
    const item = parseSqlExpression(this.text.cursor);
    if (item) return this.item(item, mention);
    const origin = this.originAt({ start: 0, end: this.text.text.length }, { mention, unread: this.text });
    return exprNode({ kind: 'opaque' }, origin, () => this.fragments());
  }

  fragments(subquery?: Span): Expr[] {
    return this.all(scanSql(this.text.cursor, subquery));
  }

  item({ expression, aliases }: SelectItem, mention?: Site): Expr {
    if (!aliases) return this.one(expression, mention);
    const names = aliases.some(isOpenText) ? undefined : aliases;
    const shape: ExprShape = { kind: 'alias', names, isOne: false };
    return exprNode(shape, this.originAt(expression, { mention }), () => [this.one(expression)]);
  }

  /** A piece that the source does not fix, outside parentheses, may hold further items. */
  listed(item: SelectItem): Expr[] {
    const { start, end } = item.expression;
    const own = this.item(item);
    if (!item.aliases || !isOpenText(this.text.text.slice(start, end))) return [own];
    const isEnclosed =
      item.expression.kind === 'call' || item.expression.kind === 'cast' || item.expression.kind === 'literal';
    return isEnclosed ? [own] : [exprNode({ kind: 'opaque' }, this.originAt(item.expression)), own];
  }

  sortKey({ expression, isDescending, placesNulls, ...span }: SqlSortKey, value = this.one(expression)): Expr {
    return exprNode({ kind: 'sortKey', isDescending, placesNulls }, this.originAt(span), () => [value]);
  }

  all(expressions: readonly SqlExpression[]): Expr[] {
    return expressions.map((expression) => this.one(expression));
  }

  originAt({ start, end }: Span, details: { mention?: Site; label?: string; unread?: SqlText } = {}): Written {
    const { text, surroundings } = this;
    const mention = details.mention ?? within(this.site, text.argument);
    return new Written(this.site, {
      ...details,
      mention,
      sql: { text, start, end, isInQuery: surroundings !== undefined },
    });
  }

  one(expression: SqlExpression, mention?: Site): Expr {
    const origin = this.originAt(expression, { mention });
    const over = (shape: ExprShape, operands: readonly SqlExpression[]): Expr => {
      return exprNode(shape, origin, () => this.all(operands));
    };
    const operation = (name: string, operands: readonly SqlExpression[], isNegated = false): Expr => {
      const plain = over(operatorShape(name), operands);
      return isNegated ? exprNode(operatorShape('not'), origin, () => [plain]) : plain;
    };
    switch (expression.kind) {
      case 'column':
        return exprNode(this.columnShape(expression), origin);
      case 'star': {
        const { qualifier, except = [] } = expression;
        const isWhole = qualifier.length === 0 && except.length === 0;
        // What follows `EXCEPT` there is named from inside the qualifier.
        const isKnown = !qualifier.some(isOpenText) && (qualifier.length === 0 || except.length === 0);
        return isKnown ? over({ kind: 'star', isWhole, qualifier }, except) : over({ kind: 'star', isWhole }, []);
      }
      case 'literal':
        return exprNode(literalShapeOf(expression, this.text), origin);
      case 'call':
        return this.call(expression, mention);
      case 'binary': {
        const { name, isNegated } = operatorOf(expression.operator);
        return operation(name, [expression.left, expression.right], isNegated);
      }
      case 'unary':
        return operation(UNARY_OPERATORS.get(expression.operator) ?? expression.operator, [expression.operand]);
      case 'isNull':
        return operation(expression.negated ? 'isnotnull' : 'isnull', [expression.operand]);
      case 'other':
        return operation(expression.form, expression.children, expression.negated);
      case 'field': {
        const name = exprNode({ kind: 'literal', value: fixed(expression.name), dataType: 'string' }, origin);
        return exprNode(operatorShape('subscript'), origin, () => [this.one(expression.operand), name]);
      }
      case 'alias':
        return this.item({ expression: expression.operand, aliases: [expression.name] });
      case 'cast': {
        const { dataType, stranger: word } = expression.target;
        const stranger = word && this.text.text.slice(word.start, word.end);
        return over({ kind: 'cast', dataType, isTry: expression.isTry, stranger }, [expression.operand]);
      }
      case 'case':
        return exprNode({ kind: 'case' }, origin, () => this.branchesOf(expression));
      case 'lambda': {
        const binders = expression.parameters.map((name) => ({ name }));
        const inner = new SqlExpressions(this.text, this.site, this.semantics, this.surroundings, [
          ...binders,
          ...this.variables,
        ]);
        return exprNode({ kind: 'lambda', binders }, origin, () => [inner.one(expression.body)]);
      }
      case 'subquery': {
        const result = this.surroundings?.lowerSubquery(expression.query);
        const fragments = (): Expr[] => (result ? [] : this.fragments(expression));
        return exprNode({ kind: 'opaque', subquery: result && { form: expression.form, result } }, origin, fragments);
      }
      case 'indirect':
        return exprNode({ kind: 'opaque' }, origin);
    }
  }

  private columnShape({ parts }: SqlColumn): ExprShape {
    if (parts.some(isOpenText)) return { kind: 'opaque' };
    const [head = '', ...fields] = parts;
    const binder = this.variables.find(({ name }) => isSameName(name, head));
    const outer = this.surroundings?.outer;
    return binder
      ? { kind: 'variable', binder, fields }
      : { kind: 'column', parts, outer: outer?.length ? outer : undefined };
  }

  private call(call: SqlCall, mention: Site | undefined): Expr {
    const { name, window } = call;
    const origin = this.originAt(call, { mention, label: name });
    const plain = exprNode(isOpenText(name) ? { kind: 'opaque' } : this.callShape(call), origin, () => {
      const [only, second] = call.args;
      const countsRows = name === 'count' && only?.kind === 'star' && only.qualifier.length === 0 && !second;
      const flag = call.ignoresNulls ? [exprNode({ kind: 'literal', value: 'true' }, origin)] : [];
      const args = countsRows
        ? [exprNode({ kind: 'literal', value: '1', dataType: 'int' }, origin)]
        : this.all(call.args);
      return [...args, ...flag, ...this.all(call.clauses)];
    });
    if (window) return exprNode({ kind: 'over' }, origin, () => [plain, this.window(window, origin)]);
    if (call.end - call.start > name.length) return plain;
    // Without parentheses, `current_date` is a column if there is one of that name.
    return exprNode({ kind: 'choice' }, origin, () => [plain, exprNode({ kind: 'column', parts: [name] }, origin)]);
  }

  private callShape({ name, args, clauses, isDistinct, ignoresNulls, isIrregular }: SqlCall): ExprShape {
    const shape = sqlCallShape(name, this.semantics);
    const inSql = {
      name,
      arity: isIrregular ? undefined : args.length,
      hasClauses: clauses.length > 0 || !!isDistinct || !!ignoresNulls,
      isDistinct: !!isDistinct,
    };
    const schema = functionHas(shape.name, 'parsesRecords') && args[1] ? sqlStringAt(args[1], this.text) : undefined;
    return { ...shape, inSql, declared: schema ? () => parseSchema(schema.text)?.dataType : shape.declared };
  }

  private window(window: SqlWindow | 'unknown', call: Written): Expr {
    if (window === 'unknown') return exprNode({ kind: 'opaque' }, call);
    const partition = this.all(window.partition);
    const order = window.order.map((key) => this.sortKey(key));
    const mayGoOn = this.text.text.slice(0, window.end).endsWith(HOLE);
    const hasFrame = window.frame !== undefined || (mayGoOn ? undefined : false);
    const shape: ExprShape = {
      kind: 'window',
      partition,
      order: mayGoOn && order.length === 0 ? undefined : order,
      hasFrame,
      orderedAt: call,
    };
    return exprNode(shape, this.originAt(window), () => [...partition, ...order, ...this.all(window.frame ?? [])]);
  }

  private branchesOf({ subject, branches, otherwise }: SqlCase): Expr[] {
    const compared = subject && this.one(subject);
    const pairs = branches.flatMap(({ condition, value }) => {
      const own = this.one(condition);
      const test = compared ? exprNode(operatorShape('='), writtenOf(own), () => [compared, own]) : own;
      return [test, this.one(value)];
    });
    return otherwise ? [...pairs, this.one(otherwise)] : pairs;
  }
}

function fixed(text: string): string | undefined {
  return isOpenText(text) ? undefined : text;
}

function operatorShape(name: string): ExprShape {
  return { kind: 'call', name: functionNameOf(name) };
}

function operatorOf(operator: string): { name: string; isNegated: boolean } {
  if (operator.startsWith('IS ')) return { name: '<=>', isNegated: !operator.includes('NOT') };
  if (operator === '||') return { name: 'concat', isNegated: false };
  return { name: operator.replace('NOT ', '').toLowerCase(), isNegated: operator.startsWith('NOT ') };
}
