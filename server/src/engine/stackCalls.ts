/** From a call on the JVM's stack to the call in the source. */
import { planOf } from '../lowering/plan';
import type { StackCall } from '../runs/run';
import { packageNameAt } from '../semantics/names/packages';
import type { Semantics } from '../semantics/semantics';
import { isOpen } from '../semantics/types/type';
import type { Call, Node } from '../syntax/ast';
import { linkSpanOf, listsOf, type Reference, referencesIn, valuesGivenTo } from '../syntax/queries';
import { ancestorsOf, findAll } from '../syntax/walk';
import { LineIndex } from '../text/lines';
import { addTo } from '../text/maps';
import type { Span } from '../text/span';

/** A `for` or a function value calls these without naming them. */
const UNSPOKEN = ['apply', 'map', 'flatMap', 'foreach', 'withFilter'];

/** Without what the compiler adds for private, local and extension methods, and for a trait's. */
export function sourceNameOf(compiled: string): string {
  return compiled.replace(/^.*\$\$(?=\w)/, '').replace(/\$(extension)?\d*$/, '');
}

/** The compiler writes such methods for traits, objects and generic classes, and gives them the line of the class. */
export function isForwarding({ method, callee }: StackCall): boolean {
  return sourceNameOf(method) === sourceNameOf(callee);
}

/** The source need not have a call of that name on that line. */
export function isUnspoken(call: StackCall): boolean {
  const name = sourceNameOf(call.callee);
  const forwards = isForwarding(call);
  return forwards || UNSPOKEN.includes(name) || !/^\w+$/.test(name) || call.callee.includes('$anonfun');
}

export function isQuery(reference: Reference, semantics: Semantics): reference is Call {
  return reference.kind === 'call' && semantics.apiOf(reference)?.method === 'sql';
}

/** The calls of one file, by the names that a stack has for them. */
export class FileCalls {
  private readonly byCallee = new Map<string, Reference[]>();
  private readonly lines: LineIndex;

  /** `calleeOf` leaves out those that do not matter. */
  constructor(
    private readonly semantics: Semantics,
    calleeOf: typeof giverOfFrame = originalNameOf,
  ) {
    this.lines = new LineIndex(semantics.file.text);
    for (const reference of referencesIn(semantics.file)) {
      const callee = calleeOf(reference, semantics);
      if (callee !== undefined) addTo(this.byCallee, callee, reference);
    }
  }

  onLine(line: number, callee: string, className: string): Reference[] {
    return this.among(this.inClass(callee, className), line);
  }

  /**
   * Those on a line, in the order in which they run. Scala's versions differ in which line of a long call they give, and
   * one without arguments may get an earlier line of its chain.
   */
  among(references: readonly Reference[], line: number): Reference[] {
    const lineAt = (offset: number): number => this.lines.positionAt(offset).line + 1;
    const covers = ({ start, end }: Span): boolean => lineAt(start) <= line && line <= lineAt(end);
    const exact = references.filter((call) => covers(call.kind === 'call' ? linkSpanOf(call) : call));
    const found =
      exact.length > 0 ? exact : references.filter((call) => valuesGivenTo(call).length === 0 && covers(call));
    return found.sort((first, second) => first.end - second.end);
  }

  /** Whether a call of this name has to be written on the line that the stack gives. */
  expects(callee: string, className: string): boolean {
    return !UNSPOKEN.includes(callee) && this.inClass(callee, className).length > 0;
  }

  lineOf({ name }: Reference): number {
    return this.lines.positionAt(name.start).line + 1;
  }

  declares(className: string): boolean {
    return findAll(this.semantics.file, 'class').some((definition) => isInClass(definition, className));
  }

  inClass(callee: string, className: string): Reference[] {
    return (this.byCallee.get(callee) ?? []).filter((call) => isInClass(call, className));
  }
}

/** The name of a call that may give a frame that was read. */
export function giverOfFrame(reference: Reference, semantics: Semantics): string | undefined {
  const name = originalNameOf(reference, semantics);
  if (isQuery(reference, semantics)) return name;
  if (semantics.apiOf(reference)) return planOf(semantics).stepAt(reference)?.kind === 'read' ? name : undefined;
  const target = semantics.targetOf(reference);
  const type = semantics.typeOf(reference);
  if (type.kind !== 'dataset' && !isOpen(type)) return undefined;
  if (target.kind === 'method') return target.definition.name.text;
  return target.kind === 'value' || (type.kind === 'path' && listsOf(reference).length === 0) ? undefined : name;
}

function originalNameOf({ name, file }: Reference, semantics: Semantics): string {
  return semantics.names.originalNameOf(name.text, file);
}

function isInClass(node: Node, className: string): boolean {
  const outermost = [node, ...ancestorsOf(node)].findLast((holder) => holder.kind === 'class');
  const name = outermost?.form === 'packageObject' ? 'package' : outermost?.name.text;
  const qualified = [packageNameAt(node), name].filter(Boolean).join('.');
  return className === qualified || className.startsWith(`${qualified}$`);
}
