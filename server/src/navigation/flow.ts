/** Follows a column forward from its makers, for as long as it is there. */
import { registrationsOf, usesBeyond, usesOf, viewMadeBy } from '../lowering/crossings';
import { syntaxOf } from '../lowering/written';
import type { Rel, Use } from '../plan/nodes';
import { type Maker, nameOfMaker } from './maker';
import type { Makers } from './makers';
import { membersReachedFrom, stepsOfMember, stringsHolding } from './search';

const MOST_HIDERS = 5;

export class Flow {
  /** The frames that have the column, and the steps that take one of them. */
  readonly holders = new Set<Rel>();
  readonly takers = new Set<Rel>();
  /** Where a frame that has it goes on to something other than a step. */
  readonly exits: Use[] = [];
  isCut = false;
  private readonly ids: ReadonlySet<string>;
  private readonly path: readonly string[];
  private readonly passed = new Set<Use>();

  /** All `starts` are of one name. */
  constructor(
    starts: readonly Maker[],
    private readonly makers: Makers,
    private readonly mostSteps = 5000,
  ) {
    this.ids = new Set(starts.map(({ id }) => id));
    this.path = starts.slice(0, 1).map(nameOfMaker);
    for (const { step, path } of starts) if (path.length === 1) this.holders.add(step);
    for (const holder of this.holders) this.follow(usesOf(holder, makers.semantics));
  }

  /** Code that is not seen is taken to hand on the columns that it gets. */
  includes(maker: Maker, depth = 0): boolean {
    const mayHide = maker.kind === 'hidden' && depth < MOST_HIDERS;
    return (
      this.ids.has(maker.id) || (mayHide && (maker.behind?.() ?? []).some((each) => this.includes(each, depth + 1)))
    );
  }

  private follow(uses: readonly Use[]): void {
    const { semantics } = this.makers;
    for (const use of uses.filter((each) => !this.passed.has(each))) {
      this.passed.add(use);
      this.isCut ||= this.passed.size > this.mostSteps;
      if (this.isCut) return;
      const view = viewMadeBy(use, semantics);
      const readers = view === undefined ? [] : this.readersOf(view, use);
      if (readers.length > 0) readers.forEach((reader) => this.take(reader));
      else if (use.kind === 'step' && view === undefined) this.take(use.step);
      else this.leave(use);
    }
  }

  private take(step: Rel): void {
    this.takers.add(step);
    const givesFrame = step.kind !== 'write' && step.kind !== 'action';
    if (givesFrame && this.makers.of(step, { path: this.path }).some((maker) => this.includes(maker))) {
      this.holders.add(step);
    }
  }

  private leave(use: Use): void {
    const goesOn = use.kind === 'returned' || use.kind === 'shared';
    const beyond = goesOn ? usesBeyond(use, this.makers.semantics) : undefined;
    if (beyond) this.follow(beyond);
    else if (use.kind !== 'shared') this.exits.push(use);
  }

  private readersOf(view: string, use: Use): Rel[] {
    const { semantics } = this.makers;
    const members = [...membersReachedFrom(stringsHolding(view, semantics), semantics)];
    const steps = members.flatMap((member) => stepsOfMember(member, semantics));
    return steps.filter((step) => registrationsOf(step, semantics).some((call) => call === syntaxOf(use)));
  }
}
