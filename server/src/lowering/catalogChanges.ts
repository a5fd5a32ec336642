/** What may give the name of a table or a view another meaning. */
import { keyOf } from '../plan/schema';
import { doubtAbout } from '../semantics/effects/evaluation';
import { isSettled } from '../semantics/effects/settled';
import { timingOf } from '../semantics/flow/control';
import { valOf } from '../semantics/names/symbols';
import { cachedPerCheck } from '../semantics/perCheck';
import type { Semantics } from '../semantics/semantics';
import type { Site } from '../semantics/values/site';
import { HOLE, type Token, tokenize } from '../sql/tokens';
import type { Call, Expression, Statement } from '../syntax/ast';
import { argumentOf, listsOf, type Reference, referencesIn, statementsIn, valuesGivenTo } from '../syntax/queries';
import { findAll } from '../syntax/walk';
import { contains, type Span } from '../text/span';
import { lastNameOf, setOf } from '../text/words';

export const VIEW_MAKERS = ['createOrReplaceTempView', 'createTempView', 'registerTempTable'];

export const DEFINING_VERBS = setOf('CREATE REPLACE CACHE');
const CHANGING_VERBS = setOf('DROP ALTER MERGE');
const HARMLESS_VERBS = setOf(
  'SELECT WITH VALUES FROM TABLE ( INSERT SHOW DESC DESCRIBE EXPLAIN ANALYZE REFRESH UNCACHE SET',
);

/** Enough of a statement to hold the name that it defines or changes. */
const LONGEST_HEAD = 300;

/** A string with a mark for each piece that the source does not fix. */
export function textWithHoles(text: Expression | Site, { constants }: Semantics): string {
  return constants
    .piecesOf(text)
    .map((piece) => (typeof piece === 'string' ? piece : HOLE))
    .join('');
}

export function sqlGivenTo(call: Call, semantics: Semantics): string {
  const text = argumentOf(call, 0, 'sqlText');
  return text ? textWithHoles(text, semantics) : '';
}

/** The first tokens of the text of a call of `sql`, up to its first list or query. */
export const headOf = cachedPerCheck((call: Call, semantics): Token[] => {
  const tokens = tokenize(sqlGivenTo(call, semantics).slice(0, LONGEST_HEAD));
  const end = tokens.findIndex(({ key }, position) => position > 0 && ['(', 'AS', 'USING'].includes(key));
  return end < 0 ? tokens : tokens.slice(0, end);
});

/** Whether the definition is sure to have run, and nothing can have replaced it since. */
export function holdsUntil(
  maker: Call,
  query: Call,
  key: string,
  rivals: readonly Call[],
  semantics: Semantics,
): boolean {
  const { parent: block } = maker;
  if (!block || !statementsIn(block).includes(maker) || !contains(block, query)) return false;
  const timing = timingOf(query, maker, semantics);
  const isBetween = ({ start, end }: Span): boolean =>
    maker.end <= start && (timing === 'looped' || end <= query.start);
  // A function or a lazy val may run its own at any time.
  const mayIntervene = (rival: Call): boolean => isBetween(rival) || timingOf(rival, maker, semantics) === 'deferred';
  if (timing === 'deferred' || rivals.some(mayIntervene)) return false;
  return !statementsBetween(maker, query)
    .flatMap(referencesIn)
    .some((reference) => isBetween(reference) && mayChange(key, reference, semantics));
}

/** A constructor, a method that is neither Spark's nor the project's, or one of the query's own arguments. */
export function runsUnseenCodeBetween(maker: Call, query: Call, semantics: Semantics): boolean {
  if (doubtAbout(valuesGivenTo(query), semantics)?.effect === 'acts') return true;
  return statementsBetween(maker, query).some((statement) => {
    const foreign = findAll(statement, 'call').filter((call) => semantics.targetOf(call).kind === 'foreign');
    const unseen = [...findAll(statement, 'new'), ...foreign].filter(({ end }) => end <= query.start);
    return doubtAbout(unseen, semantics)?.effect === 'acts';
  });
}

/** Up to the one that holds the query. */
function statementsBetween(maker: Call, query: Call): Statement[] {
  return statementsIn(maker.parent ?? maker).filter(({ start }) => maker.end <= start && start <= query.start);
}

function mayChange(key: string, reference: Reference, semantics: Semantics): boolean {
  const api = semantics.apiOf(reference);
  if (api?.method === 'sql' && reference.kind === 'call') return mayConcern(key, headOf(reference, semantics));
  if (api) return api.owner === 'catalog' || api.method === 'saveAsTable' || api.method === 'writeTo';
  const declaration = semantics.declarationOf(reference);
  if (!declaration) return false;
  const runsWhenRead = !isSettled(declaration) && !valOf(declaration)?.isMutable;
  return runsWhenRead || listsOf(reference).length > 0;
}

export function mayConcern(key: string, [verb, ...rest]: readonly Token[]): boolean {
  if (!verb || HARMLESS_VERBS.has(verb.key)) return !verb || (verb.key === 'SET' && rest[0]?.key === 'CATALOG');
  if (!DEFINING_VERBS.has(verb.key) && !CHANGING_VERBS.has(verb.key)) return true;
  const last = lastNameOf(key);
  return rest.some(({ text }) => text.includes(HOLE) || keyOf(text) === last || keyOf(text) === 'identifier');
}

/** Each session has its own views. */
export function hasSeveralSessions({ file }: Call, { project }: Semantics): boolean {
  return project.mentions(file.path, 'newSession');
}
