/** Finds the calls of a run's stacks in the source, which may have changed since. */
import type { StackCall } from '../../runs/run';
import { memberNameAt } from '../../semantics/flow/ties';
import type { Semantics } from '../../semantics/semantics';
import type { Call } from '../../syntax/ast';
import type { Reference } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { addTo, remembered } from '../../text/maps';
import { fileNameIn } from '../../text/prose';
import { FileCalls, isUnspoken, sourceNameOf } from '../stackCalls';

export interface Found {
  readonly ranAt: StackCall;
  /** Several if they share a line, and none if the code has changed. */
  readonly calls: readonly Call[];
}

export class CallFinder {
  private readonly byMethod = new Map<string, StackCall[]>();
  private readonly pathsByName = new Map<string, string[]>();
  private readonly files = new Map<string, FileCalls | undefined>();
  private readonly methods = new Map<string, Method | undefined>();

  /** `ran` are all the calls that one application is seen to make. */
  constructor(
    ran: readonly StackCall[],
    paths: readonly string[],
    private readonly semanticsOf: (path: string) => Semantics | undefined,
  ) {
    for (const call of ran) if (!isUnspoken(call)) addTo(this.byMethod, keyOfMethod(call), call);
    for (const path of paths) addTo(this.pathsByName, fileNameIn(path), path);
  }

  /** Those in the project's classes, the innermost first. */
  find(stack: readonly StackCall[]): Found[] {
    return stack.toReversed().flatMap((ranAt, depth) => {
      const references = this.methodOf(ranAt)?.find(ranAt);
      const calls = references?.filter((each) => each.kind === 'call') ?? [];
      if (!references || references.length > calls.length) return [];
      // Spark has methods such as `foreach` too, and then they are the innermost.
      return !isUnspoken(ranAt) || (depth === 0 && calls.length > 0) ? { ranAt, calls } : [];
    });
  }

  private methodOf(ranAt: StackCall): Method | undefined {
    return remembered(this.methods, keyOfMethod(ranAt), () => {
      const files = (this.pathsByName.get(ranAt.file) ?? []).flatMap((path) => this.callsIn(path) ?? []);
      const [calls, another] = files.filter((each) => each.declares(ranAt.class));
      // A cross build has one class in several files.
      return calls && !another ? new Method(this.byMethod.get(keyOfMethod(ranAt)) ?? [], calls) : undefined;
    });
  }

  private callsIn(path: string): FileCalls | undefined {
    return remembered(this.files, path, () => {
      const semantics = this.semanticsOf(path);
      return semantics && new FileCalls(semantics);
    });
  }
}

/** The calls that one method made, against those that it has now. */
class Method {
  private readonly candidates = new Map<string, Reference[]>();
  private readonly found = new Map<string, Reference[]>();

  constructor(
    private readonly ran: readonly StackCall[],
    private readonly calls: FileCalls,
  ) {}

  find(ranAt: StackCall): Reference[] {
    return remembered(this.found, `${ranAt.line} ${ranAt.callee}`, () => {
      const earlier = this.ran.filter(({ line }) => line < ranAt.line);
      const later = this.ran.filter(({ line }) => line > ranAt.line);
      const shiftsKeeping = (others: readonly StackCall[]): number[] => {
        return this.shiftsOf(ranAt).filter((shift) => others.every((call) => this.onLine(call, shift).length > 0));
      };
      const ofAll = shiftsKeeping([...earlier, ...later]);
      if (ofAll.includes(0)) return this.onLine(ranAt, 0);
      // Lines may have come or gone on one side of it.
      const ofOneSide = [earlier, later].flatMap((side) => (side.length > 0 ? shiftsKeeping(side) : []));
      const [shift, another] = ascending(ofAll.length > 0 ? ofAll : ofOneSide);
      return shift === undefined || another !== undefined ? this.byOrder(ranAt) : this.onLine(ranAt, shift);
    });
  }

  /** Those by which it would be on a call of its name. */
  private shiftsOf(ranAt: StackCall): number[] {
    const shifts = this.candidatesFor(ranAt).map((call) => this.calls.lineOf(call) - ranAt.line);
    return ascending([0, ...shifts]).filter((shift) => this.onLine(ranAt, shift).length > 0);
  }

  /** Only if the run made all the calls of that name. */
  private byOrder(ranAt: StackCall): Reference[] {
    const namesakes = [ranAt, ...this.ran.filter(({ callee }) => callee === ranAt.callee)];
    const then = ascending(namesakes.map(({ line }) => line));
    const candidates = this.candidatesFor(ranAt);
    const now = ascending(candidates.map((call) => this.calls.lineOf(call)));
    const line = then.length === now.length ? now[then.indexOf(ranAt.line)] : undefined;
    return candidates.filter((call) => this.calls.lineOf(call) === line);
  }

  private onLine(ranAt: StackCall, shift: number): Reference[] {
    return this.calls.among(this.candidatesFor(ranAt), ranAt.line + shift);
  }

  private candidatesFor(ranAt: StackCall): Reference[] {
    return remembered(this.candidates, ranAt.callee, () => {
      const method = sourceMethodOf(ranAt);
      const isInitializer = method === 'new' || /[<$]/.test(method);
      return this.calls.inClass(sourceNameOf(ranAt.callee), ranAt.class).filter((call) => {
        if (ranAt.method.includes('$lzy')) return true;
        return isInitializer ? !enclosing(call, 'def') : memberNameAt(call).split('.').includes(method);
      });
    });
  }
}

/** That in which a function literal stands. */
function sourceMethodOf({ method }: StackCall): string {
  return sourceNameOf(/^\$anonfun\$([^$]+)/.exec(method)?.[1] ?? method);
}

function keyOfMethod(call: StackCall): string {
  return `${call.file} ${call.class} ${sourceMethodOf(call)}`;
}

function ascending(numbers: readonly number[]): number[] {
  return [...new Set(numbers)].sort((first, second) => first - second);
}
