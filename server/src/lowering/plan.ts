/** The plan of all that one check looks at. Each part is lowered when it is first asked for, from any file of the project. */
import { columnsOf } from '../analyses/columns';
import { type ColumnFacts, factsOf } from '../analyses/facts';
import { firmColumnsOf } from '../analyses/firmColumns';
import { expressionsOf } from '../plan/expressions';
import type { Expr, Io, Rel, RelShape, Use } from '../plan/nodes';
import type { Schema } from '../plan/schema';
import { sliceOf, tracedTextOf } from '../semantics/expressions/tracedText';
import { keptWithHead } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import { sessionOf } from '../semantics/sparkVersion';
import { elementOf, isCollection } from '../semantics/types/type';
import { type Site, SiteMap, siteOf } from '../semantics/values/site';
import { Cursor } from '../sql/cursor';
import type { Call, Expression, Parameter } from '../syntax/ast';
import { argumentsOf, valuesGivenTo } from '../syntax/queries';
import { lowerColumn } from './columns';
import { definitionOf } from './definitions';
import { schemaEncodedAt } from './encoders';
import { fieldsAt, frameBehind, framesGivenTo, Leaves, valueOfName } from './frames';
import { restsOnLetterCase } from './letterCase';
import { exprNode, type Lowering, relNode } from './lowering';
import { agreedColumnsOf } from './parameters';
import { viewReadBy, withDefinition } from './reads';
import { buildsColumns, type Role } from './roles';
import { SparkCall } from './sparkCall';
import { sqlTextAt } from './sqlExpressions';
import type { Catalog } from './sqlQueries';
import { type LoweredStatement, lowerStatement } from './sqlStatements';
import { SqlSteps, TABLE_IO } from './sqlSteps';
import { isHalfTyped, retitling, stepShapeOf } from './steps';
import { recordedResultOf, SnapshotUse } from './storedColumns';
import { usesAt } from './uses';
import { viewNamed } from './views';
import { Written, writtenOf } from './written';

const MOST_ALIASES = 1000;
const MOST_LEVELS = 3;

/** These replace or remove the columns that have some name. */
const MATCH_BY_NAME = new Set<RelShape['kind']>(['extend', 'drop', 'rename']);

export function planOf(semantics: Semantics): Plan {
  return semantics.shared(Plan);
}

/** The columns that a Dataset is known to have. */
export function schemaOf(frame: Expression | Site, semantics: Semantics): Schema {
  return columnsOf(planOf(semantics).frameAt(frame));
}

/** Those that a fix may rely on. */
export function firmSchemaOf(frame: Expression | Site, semantics: Semantics): Schema {
  return firmColumnsOf(planOf(semantics).frameAt(frame));
}

/** Which columns a Column or a window reads, and what else it does. */
export function factsAbout(column: Expression | Site, semantics: Semantics): ColumnFacts {
  return factsOf(planOf(semantics).exprAt(column));
}

/** Typing in a method need not read its callers again. */
const keptAgreementOn = keptWithHead((parameter: Parameter, semantics) => ({
  schema: agreedColumnsOf(parameter, planOf(semantics).further),
  restsOnSnapshot: semantics.shared(SnapshotUse).hasHappened,
}));

type LoweredCall = Pick<LoweredStatement, 'all'> & Partial<LoweredStatement>;

export class Plan implements Lowering {
  private readonly frames = new SiteMap<Rel>();
  private readonly steps = new SiteMap<LoweredCall>();
  private readonly exprs = new SiteMap<Partial<Record<Role, Expr>>>();
  private readonly uses = new SiteMap<readonly Use[]>();
  private readonly leaves = new Leaves(this);
  private next: Plan | undefined;

  constructor(
    readonly semantics: Semantics,
    private readonly level = 0,
  ) {}

  get further(): Plan | undefined {
    return this.level < MOST_LEVELS ? (this.next ??= new Plan(this.semantics, this.level + 1)) : undefined;
  }

  agreedColumnsOf(parameter: Parameter): Schema {
    if (this.level > 0) return agreedColumnsOf(parameter, this.further);
    const { schema, restsOnSnapshot } = keptAgreementOn(parameter, this.semantics);
    if (restsOnSnapshot) this.semantics.shared(SnapshotUse).hasHappened = true;
    return schema;
  }

  frameAt(subject: Expression | Site): Rel {
    const passed: Site[] = [];
    let next: Rel | Site = siteOf(subject);
    while (!('origin' in next)) {
      const site: Site = next;
      const isPlain = !site.appliedTo && !site.gathered;
      if (isPlain) passed.push(site);
      const known = passed.length > MOST_ALIASES ? this.leaves.opaque(site) : isPlain && this.frames.get(site);
      next = known || (isPlain && this.resultOfWrapper(site)) || frameBehind(site, this, this.leaves);
    }
    for (const site of passed) this.frames.set(site, next);
    return next;
  }

  /** The call's own steps stay behind it, for the analyses that ask about more than columns. */
  private resultOfWrapper(site: Site): Rel | undefined {
    const recorded =
      this.semantics.environment.snapshot &&
      !this.semantics.apiOf(site.node) &&
      recordedResultOf(site.node, this.semantics);
    if (!recorded) return undefined;
    const inputs = (): Rel[] => {
      const inner = frameBehind(site, this, this.leaves);
      return ['origin' in inner ? inner : this.frameAt(inner)];
    };
    const shape: RelShape = { kind: 'mark', note: 'result', items: [], recorded };
    return relNode(shape, new Written(site), { inputs, uses: () => this.usesAt(site) });
  }

  frameNamedBy(site: Site): Rel {
    const value = valueOfName(site, this, this.leaves);
    return 'origin' in value ? value : this.frameAt(value);
  }

  stepAt(subject: Expression | Site): Rel | undefined {
    return this.lowerStep(siteOf(subject)).result;
  }

  /** The steps that one call holds: several for a SQL query. */
  stepsIn(call: Expression | Site): readonly Rel[] {
    return this.lowerStep(siteOf(call)).all;
  }

  statementAt(site: Site): ReturnType<Lowering['statementAt']> {
    const { statement, rows } = this.lowerStep(site);
    return statement && { statement, rows };
  }

  /** The expressions that one call holds itself, or in its strings, and not in further calls. */
  exprsIn(call: Call): Iterable<Expr> {
    const api = this.semantics.apiOf(call);
    const roots = api && buildsColumns(api) ? [this.exprAt(call)] : this.stepsIn(call).flatMap(expressionsOf);
    const isOwn = (expr: Expr): boolean => writtenOf(expr).node === call && writtenOf(expr).isDirect;
    const own = new Set(roots.filter(isOwn));
    for (const expr of own) for (const inner of expr.args) if (isOwn(inner)) own.add(inner);
    return own;
  }

  exprAt(subject: Expression | Site, role: Role = 'column'): Expr {
    const site = siteOf(subject);
    if (site.appliedTo || site.gathered) return lowerColumn(site, role, this);
    const known = this.exprs.remembered(site, () => ({}));
    if (!known[role]) {
      // For a `lit` that holds itself.
      known[role] = exprNode({ kind: 'opaque' }, new Written(site));
      known[role] = lowerColumn(site, role, this);
    }
    return known[role];
  }

  usesAt(subject: Expression | Site): readonly Use[] {
    const site = siteOf(subject);
    return this.uses.remembered(site, () => usesAt(site, this));
  }

  private lowerStep(site: Site): LoweredCall {
    const known = this.steps.get(site);
    if (known) return known;
    // For a query that reads a view of itself.
    this.steps.set(site, { all: [] });
    const call = SparkCall.at(site, this);
    const statement = call?.api.method === 'sql' ? this.statementOf(call) : undefined;
    const result = statement ? undefined : (this.conversionAt(site) ?? (call && this.stepOf(call)));
    const lowered = statement ?? { result, all: result ? [result] : [] };
    this.steps.set(site, lowered);
    return lowered;
  }

  private statementOf(call: SparkCall): LoweredStatement | undefined {
    const text = call.argument(0, 'sqlText');
    if (!text) return undefined;
    const steps = new SqlSteps(sqlTextAt(text, call.call, text.node, this.semantics), call.site, this.semantics);
    const catalog: Catalog = {
      viewNamed: (name) => viewNamed(name, call),
      definitionOf: (name) => definitionOf(name, call),
    };
    return lowerStatement(steps, catalog, () => this.usesAt(call.site));
  }

  private stepOf(call: SparkCall): Rel | undefined {
    const { api, site, origin } = call;
    const table = viewReadBy(call);
    const view = table && viewNamed(table, call);
    const uses = (): readonly Use[] => this.usesAt(site);
    if (view) return relNode({ kind: 'mark', note: 'view', items: [] }, origin, { inputs: () => [view], uses });
    const plain = api.name === 'dataset.transform' ? undefined : stepShapeOf(call);
    if (!plain) return undefined;
    const shape = plain.kind === 'read' ? withDefinition(plain, call) : plain;
    const isUnclear =
      isHalfTyped(call.call) ||
      (MATCH_BY_NAME.has(shape.kind) && restsOnLetterCase(valuesGivenTo(call.call), this.semantics));
    return relNode(isUnclear && !api.member.isAction ? { kind: 'opaque' } : shape, origin, {
      inputs: () => this.inputsOf(shape, call),
      uses: shape.kind === 'action' || shape.kind === 'write' ? undefined : uses,
      fields: () => (api.member.keepsColumns && api.method !== 'as' ? [] : fieldsAt(call.call, this.semantics)),
      // A pivot without a list of values asks for them at once.
      execution: shape.kind === 'aggregate' && shape.openPivot ? { shuffles: true, scansAtOnce: true } : api.member,
      session: sessionOf(this.semantics),
    });
  }

  private inputsOf(shape: RelShape, call: SparkCall): Rel[] {
    if (shape.kind === 'read' && shape.io.format === 'jdbc') return jdbcQueryOf(call, shape.io);
    const frames = framesGivenTo(call.call, call.site, this);
    const mergesIntoTable = shape.kind === 'join' && shape.source === 'left';
    return mergesIntoTable ? [...frames, relNode({ kind: 'read', io: TABLE_IO }, call.origin)] : frames;
  }

  /** `toDF` or `toDS` on a collection or an RDD. With names, it is a projection of the rows' own fields. */
  private conversionAt(site: Site): Rel | undefined {
    const { semantics } = this;
    const { node: call } = site;
    if (call.kind !== 'call' || !call.receiver || !['toDF', 'toDS'].includes(call.name.text)) return undefined;
    const type = semantics.typeOf(call.receiver);
    if (semantics.apiOf(call)?.owner === 'dataset' || !semantics.isDataset(call) || isHalfTyped(call)) return undefined;
    const schema = schemaEncodedAt(call, elementOf(type), semantics);
    const inputs = (): Rel[] => framesGivenTo(call, site, this);
    const uses = (): readonly Use[] => this.usesAt(site);
    const converted = { effect: 'other', items: [], isOnRdd: false, actingCode: () => undefined } as const;
    const shape: RelShape = isCollection(type)
      ? { kind: 'local', schema }
      : { kind: 'map', schema, isFromRdd: type.kind === 'rdd', ...converted };
    const rows = relNode(shape, new Written(site), { inputs, uses });
    return argumentsOf(call).length === 0
      ? rows
      : relNode(retitling(site, semantics), new Written(site), { inputs: () => [rows], uses });
  }
}

/** The query that a JDBC read gives to the database in place of a table. */
function jdbcQueryOf({ call, site, semantics }: SparkCall, { options }: Io): Rel[] {
  const given = (options.get('query') ?? options.get('dbtable'))?.value;
  const traced = given && tracedTextOf(writtenOf(given).site, semantics);
  const start = traced?.text.search(/\bselect\b/i) ?? -1;
  if (!given || !traced || start < 0) return [];
  const end = options.has('query') ? traced.text.length : traced.text.lastIndexOf(')');
  const query = sliceOf(traced, { start, end });
  const text = { ...query, cursor: new Cursor(query.text), call, argument: writtenOf(given).mention };
  const database: Catalog = { viewNamed: () => undefined, definitionOf: () => undefined };
  return [lowerStatement(new SqlSteps(text, site, semantics), database, () => []).result];
}
