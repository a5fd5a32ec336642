import type { Api, Owner } from '../../spark/api';
import { apiNamed } from '../../spark/members';
import { sparkTypeNamed } from '../../spark/types';
import type { Expression } from '../../syntax/ast';
import { listsOf, operandsOf, receiverOf, type Reference } from '../../syntax/queries';
import { Memo } from '../memo';
import { DATABRICKS_SESSION, FUNCTIONS, SPARK_SQL } from '../names/libraries';
import type { Declaration, Meaning } from '../names/symbols';
import type { Semantics, Target } from '../semantics';
import { ownerByEvidence } from './evidence';
import { findExtension } from './extensions';
import { chooseOverload, fits } from './overloads';
import { suitabilityOf } from './sparkArguments';
import { DATA_FRAME, isOpen, isSpark, sparkType, type Type, UNKNOWN } from './type';
import { apiOfWrapper } from './wrappers';

const UNRESOLVED: Target = { kind: 'foreign', receiver: UNKNOWN };

const SPARK_OBJECTS = new Map<string, Owner>([
  [FUNCTIONS, 'functions'],
  [`${SPARK_SQL}.expressions.Window`, 'window'],
  [`${SPARK_SQL}.SparkSession`, 'sessionCompanion'],
  [`${SPARK_SQL}.classic.SparkSession`, 'sessionCompanion'],
  [`${SPARK_SQL}.connect.SparkSession`, 'sessionCompanion'],
  [DATABRICKS_SESSION, 'sessionCompanion'],
  ['io.delta.tables.DeltaTable', 'deltaCompanion'],
]);

export class Targets {
  private readonly targets = new Memo<Reference, Target>(UNRESOLVED);

  constructor(private readonly semantics: Semantics) {}

  peek(reference: Reference): Target | undefined {
    return this.targets.peek(reference);
  }

  of(reference: Reference): Target {
    return this.targets.get(reference, () => {
      const target = this.resolve(reference);
      const isLibrarys = target.kind === 'foreign' || target.kind === 'external';
      const api = isLibrarys ? apiOfWrapper(reference, this.semantics) : undefined;
      return api ? { kind: 'spark', api, receiver: this.frameTypeGivenTo(reference) } : target;
    });
  }

  private resolve(reference: Reference): Target {
    const receiver = receiverOf(reference);
    if (receiver) return this.memberOf(this.semantics.typeOf(receiver), reference.name.text, reference);
    const meaning = this.semantics.names.lookup(reference.name.text, 'term', reference);
    return meaning ? this.fromMeaning(meaning, UNKNOWN, reference) : UNRESOLVED;
  }

  private frameTypeGivenTo(reference: Reference): Type {
    const types = operandsOf(reference).map((operand) => this.semantics.typeOf(operand));
    return types.find(({ kind }) => kind === 'dataset') ?? DATA_FRAME;
  }

  private memberOf(receiver: Type, name: string, reference: Reference): Target {
    const meaning = this.semantics.names.memberOf(receiver, name, 'term', reference.file);
    const isGuess = meaning?.kind === 'external';
    const target = meaning && this.fromMeaning(meaning, receiver, reference);
    if (target && (!isGuess || target.kind === 'spark')) return target;
    return this.sparkMember(receiver, name, reference) ?? target ?? this.lentMember(receiver, name, reference);
  }

  private sparkMember(receiver: Type, name: string, reference: Reference): Target | undefined {
    const owner = this.sparkSideOf(receiver, name, reference);
    const api = isSpark(owner) ? apiNamed(owner.kind, name) : undefined;
    if (!api || this.isOtherOverload(api, reference)) return undefined;
    const suitability = suitabilityOf(reference, api, this.semantics);
    const own: Target = { kind: 'spark', api, receiver: owner };
    if (suitability === 'suits') return own;
    const lent = this.lentMember(owner, name, reference);
    const isLent = lent.kind === 'method' && fits(listsOf(reference)[0], lent.definition.lists[0], this.semantics);
    if (isLent) return lent;
    return suitability === 'nearly' ? own : undefined;
  }

  /** The Spark type whose members a receiver has: its own, one that it extends or converts to, or one that its use shows. */
  private sparkSideOf(receiver: Type, name: string, reference: Reference): Type {
    if (receiver.kind === 'instance') {
      return this.semantics.hierarchy.ancestorsOfInstance(receiver).find(isSpark) ?? receiver;
    }
    if (isSpark(receiver) || reference.kind !== 'call') return receiver;
    const isSymbol = receiver.kind === 'library' && receiver.name === 'Symbol';
    if (isSymbol && !['name', 'toString'].includes(name) && this.semantics.speaksSpark(reference)) {
      return sparkType('column');
    }
    const owner = isOpen(receiver) ? ownerByEvidence(reference, this.semantics) : undefined;
    return owner ? sparkType(owner) : receiver;
  }

  /** Libraries such as doric lend a Dataset methods that have Spark's names but take their own columns. */
  private isOtherOverload(api: Api, reference: Reference): boolean {
    if (api.name !== 'dataset.withColumn') return false;
    const column = listsOf(reference)[0]?.args[1]?.value;
    if (!column || !this.semantics.dialectOf(reference.file).usesLookAlike) return false;
    return this.semantics.typeOf(column).kind !== 'column';
  }

  private lentMember(receiver: Type, name: string, reference: Reference): Target {
    const lent = isSpark(receiver) ? findExtension(receiver, name, reference, this.semantics) : undefined;
    if (!lent) return { kind: 'foreign', receiver };
    const target = this.fromMeaning(lent.meaning, receiver, reference);
    return target.kind === 'method' ? { ...target, extension: lent.extension } : target;
  }

  private fromMeaning(meaning: Meaning, receiver: Type, reference: Reference): Target {
    switch (meaning.kind) {
      case 'provided':
        return meaning;
      case 'memberOf':
        return this.importedMember(meaning.owner, meaning.name);
      case 'external': {
        const dot = meaning.path.lastIndexOf('.');
        const owner = SPARK_OBJECTS.get(meaning.path.slice(0, dot));
        const api = owner && apiNamed(owner, meaning.path.slice(dot + 1));
        return api ? { kind: 'spark', api, receiver: UNKNOWN } : meaning;
      }
      case 'declared': {
        const [first] = meaning.declarations;
        if (first.kind !== 'def') return this.valueOrApply(termAmong(meaning.declarations), receiver, reference);
        const value = listsOf(reference).length === 0 ? termAmong(meaning.declarations) : first;
        if (value !== first) return { kind: 'value', declaration: value, receiver };
        const methods = meaning.declarations.filter((declaration) => declaration.kind === 'def');
        return { kind: 'method', receiver, ...chooseOverload(first, methods, reference, this.semantics) };
      }
    }
  }

  /** `Name(...)` calls an object's `apply`, unless the arguments fit a case class of that name. */
  private valueOrApply(declaration: Declaration, receiver: Type, reference: Reference): Target {
    const value: Target = { kind: 'value', declaration, receiver };
    if (declaration.kind !== 'class' || declaration.form !== 'object' || listsOf(reference).length === 0) return value;
    const companion = this.semantics.companionOf(declaration);
    if (companion?.modifiers.includes('case') && fits(listsOf(reference)[0], companion.lists[0], this.semantics)) {
      return value;
    }
    const apply = this.semantics.hierarchy.memberOf(declaration, 'apply', 'term');
    return apply ? this.fromMeaning(apply, { kind: 'instance', definition: declaration, args: [] }, reference) : value;
  }

  private importedMember(owner: Expression, name: string): Target {
    const receiver = this.semantics.typeOf(owner);
    const api = isSpark(receiver) ? apiNamed(receiver.kind, name) : undefined;
    return api ? { kind: 'spark', api, receiver } : { kind: 'foreign', receiver };
  }
}

/** What a shared name means on its own: a class's companion, or a val beside a method that takes arguments. */
export function termAmong(declarations: readonly [Declaration, ...Declaration[]]): Declaration {
  const [first] = declarations;
  if (first.kind === 'def' && first.lists.length > 0) {
    return declarations.find(({ kind }) => kind === 'binder') ?? first;
  }
  return declarations.find((declaration) => declaration.kind === 'class' && declaration.form === 'object') ?? first;
}

/** The Spark value that applying a library's name constructs, as `StructType(...)` does. */
export function constructedBy(path: string): Type {
  const kind = sparkTypeNamed(path);
  return kind ? sparkType(kind) : UNKNOWN;
}
