/** Tells which mentions of one name mean the same column. */
import { memberAround } from '../index/members';
import { syntaxOf } from '../lowering/written';
import { stepsBehind } from '../plan/fold';
import type { Rel } from '../plan/nodes';
import type { Place } from '../plan/origin';
import type { Node } from '../syntax/ast';
import { Flow } from './flow';
import { sitesLeadingTo } from './identity';
import { distinctMakers, isStored, type Maker } from './maker';
import type { Makers } from './makers';
import { type Mention, mentionsIn } from './mentions';
import { filesHolding, membersReachedFrom, MOST_FILES, stepsOfMember, stringsHolding, twinsOf } from './search';
import { keyOfPlace, placeOf } from './spelling';

export class Namesakes {
  readonly mentions: readonly Mention[];
  /** The columns that some code is seen to read, and that must therefore be there. */
  private readonly attested = new Set<string>();

  constructor(
    readonly name: string,
    readonly steps: readonly Rel[],
    readonly makers: Makers,
  ) {
    const all = [...new Set(steps)].flatMap((step) => mentionsIn(step, makers, name));
    // The body of an extension method says nothing of its frame until it is read for a call.
    const isUnbound = (mention: Mention): boolean => mention.makers().every(({ step }) => step.kind === 'parameter');
    const bound = new Set(all.filter((each) => !isUnbound(each)).map(({ spelling }) => keyOfPlace(spelling.shown)));
    this.mentions = all.filter((each) => !isUnbound(each) || !bound.has(keyOfPlace(each.spelling.shown)));
    for (const maker of this.mentions.flatMap((mention) => mention.makers())) {
      if (!maker.isGuess) this.attested.add(maker.id);
    }
  }

  /** In the whole project if few files have the name, and otherwise where these columns go. `paths` narrows it further. */
  static search(name: string, makers: Makers, starts: readonly Maker[], paths?: readonly string[]): Namesakes {
    const { semantics } = makers;
    const isCommon = filesHolding(name, semantics).length > MOST_FILES;
    const passed = isCommon || paths ? stepsPassedBy(starts, makers) : [];
    const inReach = ({ file }: Node): boolean => paths?.includes(file.path) ?? true;
    const code = passed
      .flatMap(sitesLeadingTo)
      .map(({ node }) => node)
      .filter(inReach);
    const searched = paths ?? (isCommon ? [...new Set(code.map(({ file }) => file.path))] : undefined);
    const strings = stringsHolding(name, semantics, searched);
    const members = new Set([...membersReachedFrom(strings, semantics), ...code.map(memberAround)]);
    const steps = [...members].filter(inReach).flatMap((member) => stepsOfMember(member, semantics));
    return new Namesakes(name, steps, makers);
  }

  /** Wherever the characters of a mention are read, and in the files that its makers are in. */
  static around(mention: Mention, makers: Makers): Namesakes {
    const { semantics } = makers;
    const { name, spelling, step } = mention;
    const rivals = mention.makers().filter(({ isGuess }) => isGuess);
    const paths = [...new Set(rivals.flatMap((maker) => [maker.step.origin.place.path, step.origin.place.path]))];
    const strings = [spelling.characters?.node ?? syntaxOf(step), ...stringsHolding(name, semantics, paths)];
    const steps = [...membersReachedFrom(strings, semantics)].flatMap((member) => stepsOfMember(member, semantics));
    return new Namesakes(name, [...stepsBehind(step), ...steps], makers);
  }

  /** In one step and those behind it, which is cheap. */
  static behind({ name, step }: Pick<Mention, 'name' | 'step'>, makers: Makers): Namesakes {
    return new Namesakes(name, [...stepsBehind(step)], makers);
  }

  /** Those that have the very same characters, as all uses of a constant do. */
  sharing(mention: Mention): Mention[] {
    const keyOf = (each: Mention): string => placesOf(each).map(keyOfPlace).at(-1) ?? '';
    const found = this.mentions.filter((other) => keyOf(other) === keyOf(mention));
    return found.length > 0 ? found : [mention];
  }

  isThere({ isSure, id }: Maker): boolean {
    return isSure || this.attested.has(id);
  }

  /** Of several guesses, only those that other code bears out. */
  narrowed(makers: readonly Maker[]): Maker[] {
    const guesses = makers.filter(({ isGuess }) => isGuess);
    const likely = distinctMakers(guesses.filter((maker) => this.isThere(maker)));
    const kept = likely.length === 0 ? guesses : likely.map((maker) => ({ ...maker, isGuess: likely.length > 1 }));
    return [...makers.filter(({ isGuess }) => !isGuess), ...kept];
  }

  makersOf(mention: Mention): Maker[] {
    return this.narrowed(mention.makers());
  }

  /** With the columns that they overwrite, which are the same symbol, as a `var` is after an assignment. */
  withEarlier(makers: readonly Maker[]): Maker[] {
    const all = new Map(makers.map((maker) => [maker.id, maker]));
    const pending = new Set(makers);
    for (const { kind, behind } of pending) {
      const earlier = kind === 'named' && behind ? this.narrowed(behind()) : [];
      for (const maker of earlier.filter((each) => this.isThere(each) && !all.has(each.id))) {
        all.set(maker.id, maker);
        pending.add(maker);
      }
    }
    return [...pending];
  }

  /** Those that mean one of these columns. A mention that might mean another column counts only if the columns are as unsure. */
  of(makers: readonly Maker[]): Mention[] {
    const ids = new Set(this.withEarlier(makers).map(({ id }) => id));
    const takesGuesses = makers.every(({ isGuess }) => isGuess);
    return this.mentions.filter((mention) => {
      return this.withEarlier(this.makersOf(mention)).some(
        ({ id, isGuess, isSure }) => ids.has(id) && (takesGuesses || !isGuess || isSure),
      );
    });
  }
}

/** Where it is used, and where its characters stand if a constant has them. */
export function placesOf({ spelling: { shown, characters } }: Mention): Place[] {
  return characters ? [shown, placeOf(characters, characters.node)] : [shown];
}

/** From where they are made, or were before they were overwritten. */
function stepsPassedBy(starts: readonly Maker[], makers: Makers): Rel[] {
  const all = new Map(starts.map((maker) => [maker.id, maker]));
  for (const { kind, behind } of all.values()) {
    for (const maker of kind === 'named' ? (behind?.() ?? []) : []) if (!all.has(maker.id)) all.set(maker.id, maker);
  }
  const twins = [...all.values()].filter(isStored).flatMap(({ step, path }) => {
    return twinsOf(step, makers.semantics).flatMap((read) => makers.of(read, { path }));
  });
  // A field goes wherever its column does.
  const columns = [...starts, ...all.values(), ...twins].flatMap((maker) => {
    return maker.path.length > 1 ? makers.of(maker.step, { path: maker.path.slice(0, 1) }) : maker;
  });
  const { holders, takers } = new Flow(columns, makers);
  return [...holders, ...takers];
}
