/** What the source shows about how many rows a frame has. */
import { sqlFunctionNamed } from '../../spark/sqlFunctions';
import type { Token } from '../../sql/tokens';
import type { Expression } from '../../syntax/ast';
import { argumentOf, argumentsOf, previousCallOf } from '../../syntax/queries';
import type { Semantics } from '../semantics';
import { isCollection } from '../types/type';
import { within } from '../values/site';
import { type Ancestor, inputsOf, lineageOf } from './lineage';
import { queryOf, tokensIn } from './queries';
import { settingsOf } from './storage';

type Step = Ancestor & { kind: 'step' };

const LOCAL_SOURCES = new Set(['emptyDataFrame', 'emptyDataset', 'parallelize', 'makeRDD']);
const COMMANDS = new Set(['SHOW', 'DESC', 'DESCRIBE', 'EXPLAIN']);
const SUMMARIES = new Set(['limit', 'agg', 'describe', 'summary']);

/** Whether all its rows come through a `limit` or an aggregate of the whole frame, or from the driver. */
export function isKnownSmall(frame: Expression, semantics: Semantics): boolean {
  return allRowsPass(frame, semantics, (step) => isSmallSource(step, semantics) || summarises(step, semantics));
}

/** Whether it is made only from the driver's own collections and the catalog, so that computing it again costs little. */
export function hasOnlySmallSources(frame: Expression, semantics: Semantics): boolean {
  return allRowsPass(frame, semantics, (step) => isSmallSource(step, semantics));
}

function allRowsPass(frame: Expression, semantics: Semantics, isGate: (step: Step) => boolean): boolean {
  const stopsAt = (ancestor: Ancestor): boolean => ancestor.kind === 'step' && isGate(ancestor);
  for (const ancestor of lineageOf(frame, semantics, stopsAt)) {
    if (ancestor.kind === 'unknown' && !isLocalConversion(ancestor.site.node, semantics)) return false;
    if (ancestor.kind === 'step' && !stopsAt(ancestor) && inputsOf(ancestor.call, semantics).length === 0) return false;
  }
  return true;
}

/** `Seq(...).toDF`. */
export function isLocalConversion(node: Expression, semantics: Semantics): boolean {
  const isConversion = node.kind === 'call' && ['toDF', 'toDS'].includes(node.name.text);
  return isConversion && node.receiver !== undefined && isCollection(semantics.typeOf(node.receiver));
}

function isSmallSource(step: Step, semantics: Semantics): boolean {
  const { api, call, site } = step;
  if (api.owner === 'catalog' || LOCAL_SOURCES.has(api.method)) return true;
  if (api.method === 'createDataFrame' || api.method === 'createDataset') {
    const [rows] = argumentsOf(call);
    return rows !== undefined && isCollection(semantics.typeOf(rows.value));
  }
  return api.method === 'sql' && COMMANDS.has(queryOf(call, site, semantics)[0]?.key ?? '');
}

function summarises(step: Step, semantics: Semantics): boolean {
  const { api, call, site } = step;
  if (api.method === 'sql') return mayGiveFewRows(queryOf(call, site, semantics));
  if (api.owner === 'reader') return readsSummary(step, semantics);
  if (api.owner === 'grouped') return previousCallOf(call)?.lists[0]?.args.length === 0;
  if (api.owner !== 'dataset') return false;
  if (api.method !== 'select' && api.method !== 'selectExpr') return SUMMARIES.has(api.method);
  return argumentsOf(call).some(({ value }) => {
    const column = within(site, value);
    if (api.method === 'selectExpr') return callsAggregate(tokensIn(column, semantics));
    return value.kind !== 'literal' && semantics.factsOf(column).traits.has('aggregate');
  });
}

/** A command, a query with a `LIMIT` or an aggregate, or text that the source does not show. */
function mayGiveFewRows(tokens: readonly Token[]): boolean {
  const keys = tokens.map(({ key }) => key);
  const isQuery = (keys[0] === 'SELECT' || keys[0] === 'WITH') && keys.includes('FROM');
  return !isQuery || keys.includes('LIMIT') || (callsAggregate(tokens) && !keys.includes('GROUP'));
}

/** A JDBC read of a query with an aggregate or a limit. */
function readsSummary({ call, site }: Step, semantics: Semantics): boolean {
  const options = call.receiver && settingsOf(within(site, call.receiver), semantics).options;
  const table = call.name.text === 'jdbc' ? argumentOf(call, 1, 'table') : undefined;
  const query = table ? within(site, table) : (options?.get('query') ?? options?.get('dbtable'));
  const tokens = query ? tokensIn(query, semantics).filter(({ key }, position) => position > 0 || key !== '(') : [];
  return tokens[0]?.key === 'SELECT' && mayGiveFewRows(tokens);
}

function callsAggregate(tokens: readonly Token[]): boolean {
  return tokens.some(({ text }, position) => {
    return tokens[position + 1]?.key === '(' && sqlFunctionNamed(text.toLowerCase())?.behaviour === 'aggregate';
  });
}
