/** All that has to change together if one mention of a column gets another name. */
import type { Rel } from '../../plan/nodes';
import { isOthersTest } from '../../semantics/testCode';
import { Flow } from '../flow';
import { makersMeantBy } from '../locations';
import type { Maker } from '../maker';
import type { Mention } from '../mentions';
import type { Namesakes } from '../namesakes';

export class Family {
  readonly makers: Maker[] = [];
  readonly mentions = new Set<Mention>();
  /** The makers whose name cannot be changed in place. If there is any, the rest is not worked out. */
  obstacles: Maker[] = [];
  /** The same, but in a test that calls a helper with data of its own. That is no reason to refuse. */
  readonly inTests: Maker[] = [];
  flow: Flow;

  constructor(
    pointed: Mention,
    readonly namesakes: Namesakes,
  ) {
    this.flow = new Flow([], namesakes.makers);
    for (let found = makersMeantBy(pointed, namesakes); this.add(found); found = this.tiedMakers()) {
      this.flow = new Flow(this.makers, namesakes.makers);
      for (const mention of namesakes.mentions.filter((each) => this.meansIt(each))) {
        for (const twin of namesakes.sharing(mention)) this.mentions.add(twin);
      }
    }
  }

  /** Says whether there is more to do. */
  private add(found: readonly Maker[]): boolean {
    const isNew = (maker: Maker): boolean =>
      !this.makers.some(({ id, step }) => id === maker.id && step === maker.step);
    const isSeenThrough = (maker: Maker): boolean => maker.kind === 'hidden' && this.flow.includes(maker);
    const { environment } = this.namesakes.makers.semantics;
    const isOfTest = (maker: Maker): boolean =>
      !canTakeName(maker) && isOthersTest(maker.step.origin.place.path, environment);
    const met = this.namesakes.withEarlier(found).filter((maker) => isNew(maker) && !isSeenThrough(maker));
    const added = met.every(isOfTest) && this.makers.length === 0 ? met : met.filter((maker) => !isOfTest(maker));
    this.inTests.push(...met.filter(isOfTest));
    this.obstacles = added.filter((maker) => !canTakeName(maker));
    for (const maker of added) if (isNew(maker)) this.makers.push(maker);
    return added.length > 0 && this.obstacles.length === 0;
  }

  private meansIt(mention: Mention): boolean {
    const { namesakes } = this;
    return namesakes.withEarlier(namesakes.makersOf(mention)).some((maker) => this.flow.includes(maker));
  }

  /** Those that a mention means too, and those that a step pairs with it by name. */
  private tiedMakers(): Maker[] {
    const { namesakes } = this;
    const paired = [...this.flow.takers].filter(pairsByName).flatMap((step) => {
      const sides = step.inputs.flatMap((input) => namesakes.makers.of(input, { path: [namesakes.name] }));
      const mustHaveIt = step.kind === 'setOp' && step.pairing === 'name';
      return namesakes.narrowed(sides).filter((maker) => mustHaveIt || namesakes.isThere(maker));
    });
    return [...paired, ...[...this.mentions].flatMap((mention) => namesakes.makersOf(mention))];
  }
}

function canTakeName({ kind, spelling, path }: Maker): boolean {
  return kind === 'cut' || (kind === 'named' && path.length === 1 && spelling?.characters !== undefined);
}

function pairsByName(step: Rel): boolean {
  return step.kind === 'setOp' ? step.pairing !== 'position' : step.kind === 'join' && step.on.form === 'natural';
}
