/** The columns that all callers of a method give one of its frames. */
import { columnsHandedOnBy } from '../analyses/firmColumns';
import { assumed, eitherOf, partialSchema, type Schema, UNKNOWN_SCHEMA } from '../plan/schema';
import { callersOf } from '../semantics/callers';
import { argumentsFor, framesGivenAt } from '../semantics/flow/arguments';
import type { Semantics } from '../semantics/semantics';
import { isOthersTest } from '../semantics/testCode';
import type { Expression, Parameter } from '../syntax/ast';
import type { Lowering } from './lowering';

/** A helper that is used more widely is generic, and its callers would cost more to read than they could tell. */
const MOST_CALLING_FILES = 4;
const MOST_CALLS = 10;

/** `callers` is the plan in which the arguments are read. */
export function agreedColumnsOf(parameter: Parameter, callers: Lowering | undefined): Schema {
  if (!callers) return UNKNOWN_SCHEMA;
  const { values, areAll } = argumentsFor(parameter, callers.semantics);
  const given = areAll ? values : argumentsInProject(parameter, callers.semantics);
  const schemas: Schema[] = [];
  for (const node of given.length > MOST_CALLS ? [] : given) {
    schemas.push(columnsHandedOnBy(callers.frameAt({ node })));
    if (schemas.at(-1)?.columns.length === 0) return UNKNOWN_SCHEMA;
  }
  const agreed = eitherOf(schemas);
  return areAll || agreed.columns.length === 0 ? agreed : assumed(partialSchema(agreed.columns));
}

/** Empty if some call's argument is not seen. */
function argumentsInProject(parameter: Parameter, semantics: Semantics): Expression[] {
  const { parent: method } = parameter;
  if (method?.kind !== 'def' || !semantics.project.isComplete) return [];
  const isInJob = (path: string): boolean => !isOthersTest(path, semantics.environment);
  const paths = semantics.references.filesThatMayUse(method);
  if (paths.length > MOST_CALLING_FILES || semantics.references.overridesInherited(method)) return [];
  const calls = callersOf(method, semantics)?.proved.filter(({ file }) => isInJob(file.path)) ?? [];
  const given = calls.map((call) => framesGivenAt(call, parameter, semantics));
  return given.every(({ length }) => length === 1) ? given.flat() : [];
}
