import type { ClassDefinition, DefDefinition, ImportClause, Node } from '../../syntax/ast';
import { statementsIn } from '../../syntax/queries';
import { findAll } from '../../syntax/walk';
import { importsBefore, isWildcard } from '../names/imports';
import { packageNameAt } from '../names/packages';
import { scopeOf } from '../names/scopes';
import type { Meaning, Template } from '../names/symbols';
import { cachedPerCheck } from '../perCheck';
import type { Semantics } from '../semantics';
import type { Type } from './type';

export interface LentMember {
  readonly extension: ClassDefinition;
  readonly meaning: Meaning;
}

/** The implicit class or extension in scope that gives this receiver a method of this name. Undefined if several may. */
export function findExtension(receiver: Type, name: string, at: Node, semantics: Semantics): LentMember | undefined {
  let found: LentMember | undefined;
  for (const extension of extensionsAt(at, semantics)) {
    const meaning = semantics.hierarchy.memberOf(extension, name, 'term');
    const extended = meaning && semantics.declaredTypes.of(extension.lists[0]?.parameters[0]?.type);
    if (!meaning || extended?.kind !== receiver.kind || extension === found?.extension) continue;
    if (found) return undefined;
    found = { extension, meaning };
  }
  return found;
}

function* extensionsAt(at: Node, semantics: Semantics): Generator<ClassDefinition> {
  for (const { holder } of semantics.names.scopesFrom(at)) {
    const hasParents = holder.kind === 'class' || holder.kind === 'new';
    yield* hasParents
      ? lentBy({ kind: 'instance', definition: holder, args: [] }, semantics)
      : scopeOf(holder).extensions;
    if (holder.kind === 'package') yield* lentBy({ kind: 'path', path: packageNameAt(holder) }, semantics);
    for (const clause of importsBefore(holder, at).clauses.toReversed()) yield* importedBy(clause, semantics);
  }
}

function importedBy(clause: ImportClause, semantics: Semantics): ClassDefinition[] {
  const lent = lentBy(semantics.names.prefixOf(clause), semantics);
  if (isWildcard(clause)) return lent;
  return lent.filter(
    ({ form, name }) => form === 'extension' || clause.selectors.some((selector) => selector.name === name.text),
  );
}

/** The project's implicit methods and classes that any part of some code may have in scope, and perhaps a few more. */
export function implicitsAround(code: Node, semantics: Semantics): (DefDefinition | ClassDefinition)[] {
  const imported = findAll(code, 'importClause').flatMap((clause) =>
    templatesOf(semantics.names.prefixOf(clause), semantics),
  );
  const holders = [...holdersAround(code, semantics), ...imported, ...findAll(code, 'block')];
  return holders.flatMap((holder) => implicitsIn(holder, semantics));
}

const implicitsIn = cachedPerCheck((holder: Node) => {
  return statementsIn(holder).filter((member): member is DefDefinition | ClassDefinition => {
    return (member.kind === 'def' || member.kind === 'class') && member.modifiers.includes('implicit');
  });
});

/** The scopes, parents and imported objects whose members some code can name. */
export function holdersAround(code: Node, semantics: Semantics): Node[] {
  const { names } = semantics;
  const holders = [...names.scopesFrom(code)].flatMap(({ holder }): readonly Node[] => {
    if (holder.kind === 'package') return templatesOf({ kind: 'path', path: packageNameAt(holder) }, semantics);
    return holder.kind === 'class' || holder.kind === 'new' ? semantics.hierarchy.lineageOf(holder) : [holder];
  });
  return [...holders, ...names.importsAt(code).flatMap((clause) => templatesOf(names.prefixOf(clause), semantics))];
}

function lentBy(source: Type, semantics: Semantics): ClassDefinition[] {
  return templatesOf(source, semantics).flatMap((template) => scopeOf(template).extensions);
}

function templatesOf(source: Type, semantics: Semantics): Template[] {
  const packageObjects = source.kind === 'path' ? semantics.packages.packageObjectsOf(source.path) : [];
  const holders = source.kind === 'instance' ? [source.definition] : packageObjects;
  return holders.flatMap((holder) => semantics.hierarchy.lineageOf(holder));
}
