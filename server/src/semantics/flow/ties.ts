/** Names a call by its member and by the code that decides what it reads, so that a record of it outlives other edits. */
import { createHash } from 'node:crypto';
import type { Tie } from '../../index/snapshot';
import type { ClassDefinition, DefDefinition, Node, Parameter } from '../../syntax/ast';
import { listsOf, parametersOf, receiverOf, type Reference, slotOf, valuesGivenTo } from '../../syntax/queries';
import { ancestorsOf, enclosing, findAll, walk } from '../../syntax/walk';
import { remembered } from '../../text/maps';
import { callersOf } from '../callers';
import { doubtAbout } from '../effects/evaluation';
import { packageNameAt } from '../names/packages';
import { type Declaration, ownerOf, type Template, valOf } from '../names/symbols';
import { cachedPerCheck } from '../perCheck';
import { isLocal } from '../references';
import type { Semantics } from '../semantics';
import { isOthersTest } from '../testCode';
import { argumentsAt } from './arguments';
import { BUILDERS, lastSettingAfter } from './builders';
import { isDiscarded } from './control';

const MOST_PIECES = 200;
const DIGEST_LENGTH = 12;
const SESSION_KINDS = ['session', 'sqlContext', 'sparkContext'];

export interface FoundTie extends Tie {
  /** Code that could not be worked out may run it with other arguments. */
  readonly isDoubtful: boolean;
}

/** Undefined if what it reads depends on which of several callers or instances runs it. */
export const tieOf = cachedPerCheck((call: Reference, semantics): FoundTie | undefined => {
  const slice = sliceOf(call, semantics);
  if (slice.isShared) return undefined;
  const words = JSON.stringify(slice.readsState ? [slice.words, rankAmongTwins(call, semantics)] : slice.words);
  const digest = createHash('sha256').update(words).digest('hex').slice(0, DIGEST_LENGTH);
  return { member: memberNameAt(call), callee: call.name.text, digest, isDoubtful: slice.isDoubtful };
});

const sliceOf = cachedPerCheck((call: Reference, semantics) => new Slice(call, semantics));

/** The same code may read something else a few lines on, once a `var` or a setting has changed. */
function rankAmongTwins(call: Reference, semantics: Semantics): string {
  const wordsOf = (each: Reference): string => JSON.stringify(sliceOf(each, semantics).words);
  const namesakes = semantics.references.spelled(call.name.text, call.file);
  const twins = namesakes.filter(
    (other) => memberNameAt(other) === memberNameAt(call) && wordsOf(other) === wordsOf(call),
  );
  return `${twins.indexOf(call)} of ${twins.length}`;
}

export function memberNameAt(node: Node): string {
  const names = [...ancestorsOf(node)].flatMap((holder) => {
    if (holder.kind === 'class' || holder.kind === 'def') return holder.name.text;
    const [pattern] = holder.kind === 'val' && holder.parent?.kind === 'class' ? holder.patterns : [];
    return (pattern?.kind === 'binder' && pattern.name?.text) || [];
  });
  return [packageNameAt(node), ...names.reverse()].filter(Boolean).join('.');
}

interface Piece {
  readonly code: Node;
  /** The class of `this` there. */
  readonly self: Template | undefined;
  /** The slice holds the receiver that `this` stands for. */
  readonly hasReceiver: boolean;
}

/** The names and literals of a call, and of all that it leads to: values, bodies, and what its method is given. */
class Slice {
  /** Snapshots hold their digest, so a change to what goes in here unties their reads. */
  readonly words: string[] = [];
  isShared = false;
  isDoubtful = false;
  readsState: boolean;
  private readsSetting = false;
  private readonly pieces = new Map<Node, Piece>();
  /** The slice holds a call of each, and so its arguments. */
  private readonly entered = new Set<Node>();
  /** A local's name says nothing. */
  private readonly locals = new Map<Declaration, number>();

  constructor(
    call: Reference,
    private readonly semantics: Semantics,
  ) {
    this.readsState = doubtAbout(valuesGivenTo(call), semantics)?.effect === 'acts';
    this.addInPlace(call);
    const member = enclosing(call, 'def', 'class') ?? call.file;
    for (const piece of this.pieces.values()) {
      if (!this.isShared) walk(piece.code, (node) => this.visit(node, piece));
      for (const setter of this.readsSetting ? settersIn(member, semantics) : []) this.addInPlace(setter);
    }
  }

  private add(code: Node | undefined, { self, hasReceiver }: Omit<Piece, 'code'>): void {
    const isWanted = code && !this.pieces.has(code) && this.pieces.size < MOST_PIECES;
    if (isWanted) this.pieces.set(code, { code, self, hasReceiver });
  }

  private addInPlace(code: Node): void {
    this.add(code, { self: enclosing(code, 'class'), hasReceiver: false });
  }

  /** Says whether to go into the node. */
  private visit(node: Node, piece: Piece): boolean {
    const { semantics, words } = this;
    if (node.kind === 'literal') words.push(node.value);
    if (node.kind === 'interpolation') words.push(...node.parts);
    if (node.kind === 'parameter' && node.parent?.kind === 'class') words.push(node.name.text);
    if (node.kind === 'type') {
      words.push(...node.path.map(({ text }) => text));
      const type = semantics.declaredTypes.of(node);
      const named = type.kind === 'instance' && type.definition.kind === 'class' ? type.definition : undefined;
      // Its fields may become columns.
      for (const field of named?.modifiers.includes('case') ? parametersOf(named) : []) this.add(field, piece);
    }
    if (node.kind !== 'identifier' && node.kind !== 'call') return node.kind !== 'import';
    if (SESSION_KINDS.includes(semantics.typeOf(node).kind)) return false;
    const declaration = semantics.declarationOf(node);
    const isOwn = declaration && isLocal(declaration);
    this.readsSetting ||= semantics.apiOf(node)?.owner === 'runtimeConfig';
    this.readsState ||= this.readsSetting || valOf(declaration)?.isMutable === true;
    words.push(isOwn ? `#${remembered(this.locals, declaration, () => this.locals.size)}` : node.name.text);
    words.push(...listsOf(node).flatMap(({ args }) => args.flatMap(({ name }) => name?.text ?? [])));
    if (declaration) this.follow(declaration, isOwn ? piece : this.settingOf(node, piece));
    return true;
  }

  private settingOf(reference: Reference, around: Piece): Omit<Piece, 'code'> {
    const receiver = receiverOf(reference);
    if (!receiver || receiver.kind === 'this') return around;
    const type = this.semantics.typeOf(receiver);
    return { self: type.kind === 'instance' ? type.definition : undefined, hasReceiver: true };
  }

  private follow(declaration: Declaration, setting: Omit<Piece, 'code'>): void {
    const { semantics } = this;
    const { parent } = declaration;
    if (declaration.kind === 'parameter' && parent?.kind === 'def') return this.followParameter(declaration, parent);
    if (declaration.kind === 'class' || declaration.kind === 'typeDefinition') return;
    const isField = declaration.kind === 'parameter' && parent?.kind === 'class';
    const isReplaced = semantics.references.isOverridden(declaration);
    if ((isField || isReplaced) && !setting.hasReceiver && setting.self) this.followInstance(setting.self);
    for (const each of isReplaced ? this.standInsFor(declaration, setting.self) : [declaration]) {
      if (each.kind === 'def') this.entered.add(each);
      for (const code of sourcesOf(each, semantics)) this.add(code, setting);
    }
  }

  private followParameter(parameter: Parameter, method: DefDefinition): void {
    if (this.entered.has(method)) return;
    const callers = callersOf(method, this.semantics);
    const [caller, another] = this.inJobs(callers?.proved ?? []);
    if (another) this.isShared = true;
    if (!callers || this.inJobs(callers.possible).length > 0) this.isDoubtful = true;
    if (!caller) return;
    const given = argumentsAt(caller, parameter);
    // As in `names.map(load)`, it is not called where it is named.
    const whole = parameter.defaultValue ?? slotOf(caller)?.call ?? caller;
    for (const code of given.length > 0 ? given : [whole]) this.addInPlace(code);
  }

  private followInstance(self: Template): void {
    if (self.kind !== 'class') return;
    const heirs = self.form === 'object' ? [] : this.inJobs(this.semantics.hierarchy.descendantsOf(self));
    const creations = self.form === 'class' ? this.inJobs(creationsOf(self, this.semantics)) : [];
    if (new Set<Node>([...heirs, ...creations]).size > 1) this.isShared = true;
    for (const code of [...self.parents, ...creations, ...heirs.flatMap(({ parents }) => parents)]) {
      this.addInPlace(code);
    }
  }

  /** The members that may take this one's place in an instance of the class. */
  private standInsFor(declaration: Declaration, self: Template | undefined): Declaration[] {
    const { hierarchy } = this.semantics;
    const name = declaration.name?.text ?? '';
    const owner = ownerOf(declaration);
    const base = self && owner && hierarchy.descendsFrom(self, owner) ? self : owner;
    const heirs = base?.kind === 'class' ? this.inJobs(hierarchy.descendantsOf(base)) : [];
    return [...(base ? [base] : []), ...heirs].flatMap((template) => {
      const meaning = hierarchy.memberOf(template, name, 'term');
      return meaning?.kind === 'declared' ? meaning.declarations : [];
    });
  }

  private inJobs<Code extends Node>(all: readonly Code[]): Code[] {
    return all.filter(({ file }) => !isOthersTest(file.path, this.semantics.environment));
  }
}

/** The code that gives a name its value. */
function sourcesOf(declaration: Declaration, semantics: Semantics): (Node | undefined)[] {
  if (declaration.kind === 'def') {
    return [declaration.body, ...parametersOf(declaration).map(({ defaultValue }) => defaultValue)];
  }
  const holder = enclosing(declaration, 'val', 'enumerator', 'match', 'lambda', 'caseLambda', 'class');
  if (holder?.kind === 'class') return declaration.kind === 'parameter' ? [declaration.defaultValue] : [];
  if (holder?.kind === 'lambda' || holder?.kind === 'caseLambda') return [slotOf(holder)?.call.receiver];
  if (holder?.kind === 'match') return [holder.subject];
  const writes = valOf(declaration)?.isMutable ? semantics.references.writesTo(declaration) : [];
  return [holder?.value, ...writes, ...settingsOfReader(declaration, semantics)];
}

const settersIn = cachedPerCheck((member: Node, semantics): Reference[] => {
  return semantics.references.spelled('set', member).filter((call) => semantics.apiOf(call)?.owner === 'runtimeConfig');
});

function settingsOfReader(declaration: Declaration, semantics: Semantics): Node[] {
  if (!BUILDERS.has(semantics.typer.typeOfDeclaration(declaration).kind)) return [];
  const ends = semantics.references.inOwnFile(declaration).map((mention) => lastSettingAfter(mention, semantics));
  return ends.filter((end) => isDiscarded(end, semantics));
}

function creationsOf(definition: ClassDefinition, semantics: Semantics): Node[] {
  const { packages, references } = semantics;
  const isInstance = (code: Reference | Template): boolean => {
    const type = code.kind === 'class' ? undefined : semantics.typeOf(code);
    return type?.kind === 'instance' && type.definition === definition;
  };
  return packages.syntaxOfAll(references.filesThatMayUse(definition)).flatMap((file) => {
    const applied = references.spelled(definition.name.text, file).filter((each) => listsOf(each).length > 0);
    return [...findAll(file, 'new'), ...applied].filter(isInstance);
  });
}
