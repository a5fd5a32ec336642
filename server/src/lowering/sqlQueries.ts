/** A SQL query as the plan's steps. */
import { stepsBehind } from '../plan/fold';
import { joinTypeNamed } from '../plan/joinTypes';
import type { Expr, JoinCriteria, Rel, RelShape, Store } from '../plan/nodes';
import { completeSchema, keyOf, type Schema, UNKNOWN_SCHEMA } from '../plan/schema';
import type { Execution } from '../spark/api';
import type { SqlExpression, SqlJoin, SqlOperator, SqlRelation, SqlTable } from '../sql/ast';
import { HOLE } from '../sql/tokens';
import type { Span } from '../text/span';
import { lastNameOf } from '../text/words';
import { exprNode } from './lowering';
import type { SqlExpressions } from './sqlExpressions';
import { lowerSelect, sortedBy } from './sqlSelects';
import { SHUFFLES, type SqlSteps, TABLE_IO } from './sqlSteps';
import { writtenOf } from './written';

/** What the names of tables stand for. */
export interface Catalog {
  /** The frame behind a view that the query's own method registers. */
  viewNamed(name: string): Rel | undefined;
  definitionOf(name: string): Schema | undefined;
}

export class SqlQueries {
  /** `tables` are the common ones in scope, by their names in lower case. */
  constructor(
    private readonly steps: SqlSteps,
    private readonly catalog: Catalog,
    private readonly tables: ReadonlyMap<string, Rel> = new Map(),
    private readonly outer: readonly Rel[] = [],
  ) {}

  relation(relation: SqlRelation): Rel {
    const { steps } = this;
    switch (relation.kind) {
      case 'select': {
        const from = relation.from ? this.relation(relation.from) : this.oneRow(relation.items);
        return lowerSelect(relation, from, steps, (...frames) => this.over(...frames));
      }
      case 'table':
        return this.table(relation);
      case 'values':
        return steps.add({ kind: 'project', items: this.columnsOfValues(relation.rows, relation) }, relation, [
          this.oneRow(relation),
        ]);
      case 'function':
        return this.tableFunction(relation.call, relation);
      case 'alias': {
        const { name, columns } = relation;
        const rows = this.relation(relation.input);
        const names = columns?.some((each) => each.includes(HOLE)) ? undefined : columns;
        const titled = columns ? steps.add({ kind: 'retitle', names }, relation, [rows]) : rows;
        return steps.add({ kind: 'alias', name: name.includes(HOLE) ? undefined : name }, relation, [titled]);
      }
      case 'join':
        return this.join(relation);
      case 'setOp': {
        const { operation, keepsDuplicates, left, right } = relation;
        const sides = [this.relation(left), this.relation(right)];
        const isUnion = operation === 'union';
        const both = steps.add(
          { kind: 'setOp', operation, pairing: 'position' },
          relation,
          sides,
          isUnion ? {} : SHUFFLES,
        );
        return keepsDuplicates || !isUnion
          ? both
          : steps.add({ kind: 'distinct', keys: undefined }, relation, [both], SHUFFLES);
      }
      case 'with': {
        const tables = new Map(this.tables);
        const inner = new SqlQueries(steps, this.catalog, tables, this.outer);
        for (const table of relation.tables) {
          if (relation.isRecursive) tables.set(keyOf(table.name), steps.add({ kind: 'opaque' }, table, []));
          tables.set(keyOf(table.name), inner.relation(table));
        }
        return inner.relation(relation.input);
      }
      default:
        return this.operator(relation, this.relation(relation.input));
    }
  }

  private operator(operator: Exclude<SqlOperator, { kind: 'with' }>, input: Rel): Rel {
    const exprs = this.over(input);
    const add = (shape: RelShape, execution?: Execution): Rel => this.steps.add(shape, operator, [input], execution);
    switch (operator.kind) {
      case 'lateralView': {
        const all = exprNode({ kind: 'star', isWhole: true }, exprs.originAt(operator));
        return add({
          kind: 'project',
          items: [all, exprs.item(operator.generator)],
          lateralView: { name: operator.name },
        });
      }
      case 'sort': {
        const { isGlobal } = operator;
        const seeing = this.over(...stepsBehind(input, ({ kind }) => kind !== 'alias' && kind !== 'setOp'));
        const keys = operator.keys.map((key) => seeing.sortKey(key, sortedBy(seeing.one(key.expression), input)));
        return add({ kind: 'sort', keys, isGlobal }, isGlobal ? { shuffles: true, readsTwice: true } : {});
      }
      case 'distribute':
        return add({ kind: 'repartition', form: 'hash', count: undefined, keys: exprs.all(operator.keys) }, SHUFFLES);
      case 'reshape':
        return add({
          kind: 'map',
          effect: 'other',
          schema: UNKNOWN_SCHEMA,
          items: exprs.all(operator.keys),
          isOnRdd: false,
          actingCode: () => undefined,
        });
      case 'drop':
        return add({ kind: 'drop', items: exprs.all(operator.keys) });
      case 'set':
        return add({ kind: 'extend', items: [exprs.item(operator.item)], isOrdered: true });
      case 'aggregate': {
        const keys = operator.keys.map((key) =>
          key.expression.kind === 'literal' ? this.unread(key.expression) : exprs.item(key),
        );
        const items = [...keys, ...operator.items.map((item) => exprs.item(item))];
        return add({ kind: 'aggregate', keys, items, form: 'plain', groupedAt: exprs.originAt(operator) }, SHUFFLES);
      }
      case 'limit':
        return add({ kind: 'limit', count: exprs.one(operator.count) });
      case 'sample':
        return add({ kind: 'sample' });
    }
  }

  private seeing(frames: readonly Rel[]): SqlQueries {
    return new SqlQueries(this.steps, this.catalog, new Map(this.tables), [...frames, ...this.outer]);
  }

  /** For a clause whose subqueries see these frames. */
  private over(...frames: Rel[]): SqlExpressions {
    const inner = this.seeing(frames);
    return this.steps.expressions({
      outer: this.outer,
      lowerSubquery: (query) => {
        const result = inner.relation(query);
        this.steps.add({ kind: 'opaque' }, writtenOf(result), [result]);
        return result;
      },
    });
  }

  private unread(at: Span, fragments: () => Expr[] = () => []): Expr {
    return exprNode({ kind: 'opaque' }, this.steps.plain.originAt(at), fragments);
  }

  private oneRow(at: Span): Rel {
    return this.steps.add({ kind: 'local', schema: completeSchema([]) }, at, []);
  }

  private table(table: SqlTable): Rel {
    const { steps, catalog } = this;
    const name = table.name.join('.');
    const common = this.tables.get(keyOf(name));
    if (common) return common;
    if (name.includes(HOLE)) {
      const definition = (): Schema | undefined =>
        lastNameOf(name).includes(HOLE) ? undefined : catalog.definitionOf(name);
      return steps.add({ kind: 'read', io: TABLE_IO, definition }, table, []);
    }
    const view = catalog.viewNamed(name);
    if (view) return steps.add({ kind: 'mark', note: 'view', items: [] }, table, [view]);
    const stores = (): Store[] => [{ kind: 'table', key: name, origin: steps.plain.originAt(table) }];
    const named = {
      table: { name, neighbours: [...this.tables.keys()] },
      definition: () => catalog.definitionOf(name),
    };
    return steps.add({ kind: 'read', io: { ...TABLE_IO, stores }, ...named }, table, []);
  }

  private tableFunction(written: SqlExpression, at: Span): Rel {
    const call = this.over().one(written);
    if (written.kind === 'call' && written.name === 'range') {
      return this.steps.add({ kind: 'range', schema: completeSchema([{ name: 'id', dataType: 'bigint' }]) }, at, []);
    }
    if (call.kind !== 'call' || call.behaviour !== 'generator') {
      return this.steps.add({ kind: 'opaque', fragments: [] }, at, []);
    }
    return this.steps.add({ kind: 'project', items: [call] }, at, [this.oneRow(at)]);
  }

  /** Each column is a call of `values` on its cells. */
  private columnsOfValues(written: readonly SqlExpression[], at: Span): Expr[] {
    const exprs = this.over();
    const rows = written.map((row) => (row.kind === 'other' && row.form === 'struct' ? row.children : [row]));
    const [first = []] = rows;
    const isPlain = (cell: SqlExpression): boolean => ['literal', 'cast', 'unary', 'binary'].includes(cell.kind);
    const isUnclear =
      first.length === 1 ? !first.every(isPlain) : first.some(({ kind }) => kind === 'alias' || kind === 'column');
    if (isUnclear || rows.some((row) => row.length !== first.length)) {
      return [this.unread(at, () => exprs.all(written))];
    }
    return first.map((_, position) => {
      const cells = exprNode({ kind: 'call', name: 'values' }, exprs.originAt(at), () =>
        exprs.all(rows.flatMap((row) => row[position] ?? [])),
      );
      return exprNode({ kind: 'alias', names: [`col${position + 1}`], isOne: true }, exprs.originAt(at), () => [cells]);
    });
  }

  private join(join: SqlJoin): Rel {
    const left = this.relation(join.left);
    const right = (join.isLateral ? this.seeing([left]) : this).relation(join.right);
    const on = criteriaOf(join, this.over(left, right));
    return this.steps.add(
      { kind: 'join', type: joinTypeNamed(join.type), on, isNested: false, source: join.isMerge ? 'right' : undefined },
      join,
      [left, right],
      SHUFFLES,
    );
  }
}

function criteriaOf({ isNatural, on, using }: SqlJoin, exprs: SqlExpressions): JoinCriteria {
  if (isNatural) return { form: 'natural', keys: [] };
  if (using) return { form: 'names', keys: exprs.all(using) };
  return { form: 'condition', condition: on && exprs.one(on) };
}
