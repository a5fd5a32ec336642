/** Naming a function after what its steps do. */
import { mentionsIn, nameOf } from '../../semantics/plans/mentions';
import { type Step, stepOf, stringAt } from '../../semantics/plans/steps';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import { argumentOf, argumentsOf } from '../../syntax/queries';
import { identifierFrom } from '../scalaText';

const MOST_SUBJECTS = 2;

interface Kind {
  readonly methods: readonly string[];
  readonly verb: string;
  readonly subjectsOf: (step: Step, semantics: Semantics) => (string | undefined)[];
}

/** The steps that say most about a chain come first. */
const KINDS: readonly Kind[] = [
  { methods: ['groupBy', 'rollup', 'cube'], verb: 'aggregate by', subjectsOf: columnsRead },
  { methods: ['join', 'crossJoin'], verb: 'join', subjectsOf: otherFrame },
  { methods: ['union', 'unionAll', 'unionByName'], verb: 'append', subjectsOf: otherFrame },
  { methods: ['withColumn', 'select', 'agg'], verb: 'with', subjectsOf: columnsMade },
  { methods: ['filter', 'where'], verb: 'filter by', subjectsOf: columnsRead },
  { methods: ['dropDuplicates'], verb: 'deduplicate by', subjectsOf: columnsRead },
  { methods: ['orderBy', 'sort'], verb: 'sort by', subjectsOf: columnsRead },
  { methods: ['withColumnRenamed'], verb: 'rename', subjectsOf: columnsRead },
  { methods: ['drop'], verb: 'without', subjectsOf: columnsRead },
  { methods: ['select', 'selectExpr'], verb: 'select', subjectsOf: columnsRead },
  { methods: ['repartition', 'repartitionByRange'], verb: 'partition by', subjectsOf: columnsRead },
];

/** Such as `aggregateByDay` or `withNetTotal`, the most telling first. Empty if the code shows no column or frame. */
export function namesAfterSteps(calls: readonly Call[], semantics: Semantics): string[] {
  const steps = calls.flatMap((call) => stepOf(call, semantics) ?? []).filter(({ api }) => api.owner === 'dataset');
  return KINDS.flatMap(({ methods, verb, subjectsOf }) => {
    const ofKind = steps.filter(({ api }) => methods.includes(api.method));
    const all = ofKind.flatMap((step) => subjectsOf(step, semantics));
    const subjects = [...new Set(all.filter((subject) => subject && identifierFrom(subject)))];
    const more = subjects.length > MOST_SUBJECTS ? [subjects[0], 'others'] : subjects;
    return (subjects.length > 0 && identifierFrom(`${verb} ${more.join(' and ')}`)) || [];
  });
}

function columnsRead(step: Step, semantics: Semantics): string[] {
  return mentionsIn(step, semantics).map(nameOf);
}

function columnsMade(step: Step, semantics: Semantics): (string | undefined)[] {
  if (step.api.method === 'withColumn') return [stringAt(step, 0, 'colName', semantics)];
  return argumentsOf(step.call).map(({ value }) => {
    const alias = stepOf(value, semantics);
    const isAlias = alias && ['column.as', 'column.alias'].includes(alias.api.name);
    return isAlias ? stringAt(alias, 0, 'alias', semantics) : undefined;
  });
}

/** The name at the start of the other side's chain. */
function otherFrame({ call }: Step, semantics: Semantics): (string | undefined)[] {
  let side = argumentOf(call, 0);
  while (side?.kind === 'call' && ['dataset', 'functions'].includes(semantics.apiOf(side)?.owner ?? '')) {
    side = semantics.apiOf(side)?.method === 'broadcast' ? argumentOf(side, 0) : side.receiver;
  }
  return side?.kind === 'identifier' ? [side.name.text] : [];
}
