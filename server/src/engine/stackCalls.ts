/** From a call on the JVM's stack to the call in the source. */
import { planOf } from '../lowering/plan';
import { packageNameAt } from '../semantics/names/packages';
import type { Semantics } from '../semantics/semantics';
import { isOpen } from '../semantics/types/type';
import type { Call } from '../syntax/ast';
import { linkSpanOf, listsOf, type Reference, referencesIn } from '../syntax/queries';
import { ancestorsOf } from '../syntax/walk';
import { LineIndex } from '../text/lines';
import { addTo } from '../text/maps';

/** A `for` or a function value calls these without naming them. */
const UNSPOKEN = ['apply', 'map', 'flatMap', 'foreach', 'withFilter'];

/** Without what the compiler adds for private, local and extension methods, and for a trait's. */
export function sourceNameOf(compiled: string): string {
  return compiled.replace(/^.*\$\$(?=\w)/, '').replace(/\$(extension)?\d*$/, '');
}

export function isQuery(reference: Reference, semantics: Semantics): reference is Call {
  return reference.kind === 'call' && semantics.apiOf(reference)?.method === 'sql';
}

/** The calls of one file that may give a frame that was read. */
export class FrameCalls {
  private readonly byCallee = new Map<string, Reference[]>();
  private readonly lines: LineIndex;

  constructor(private readonly semantics: Semantics) {
    this.lines = new LineIndex(semantics.file.text);
    for (const reference of referencesIn(semantics.file)) {
      const callee = this.calleeOf(reference);
      if (callee !== undefined) addTo(this.byCallee, callee, reference);
    }
  }

  /** In the order in which they run. Scala's versions differ in which line of a long call they give. */
  onLine(line: number, callee: string, className: string): Reference[] {
    const lineAt = (offset: number): number => this.lines.positionAt(offset).line + 1;
    const onLine = this.inClass(callee, className).filter((call) => {
      const { start, end } = call.kind === 'call' ? linkSpanOf(call) : call;
      return lineAt(start) <= line && line <= lineAt(end);
    });
    return onLine.sort((first, second) => first.end - second.end);
  }

  /** Whether a call of this name has to be written on the line that the stack gives. */
  expects(callee: string, className: string): boolean {
    return !UNSPOKEN.includes(callee) && this.inClass(callee, className).length > 0;
  }

  lineOf({ name }: Reference): number {
    return this.lines.positionAt(name.start).line + 1;
  }

  private inClass(callee: string, className: string): Reference[] {
    return (this.byCallee.get(callee) ?? []).filter((call) => {
      const outermost = [...ancestorsOf(call)].findLast((holder) => holder.kind === 'class');
      const name = outermost?.form === 'packageObject' ? 'package' : outermost?.name.text;
      const qualified = [packageNameAt(call), name].filter(Boolean).join('.');
      return className === qualified || className.startsWith(`${qualified}$`);
    });
  }

  private calleeOf(reference: Reference): string | undefined {
    const { semantics } = this;
    const name = semantics.names.originalNameOf(reference.name.text, reference.file);
    if (isQuery(reference, semantics)) return name;
    if (semantics.apiOf(reference)) return planOf(semantics).stepAt(reference)?.kind === 'read' ? name : undefined;
    const target = semantics.targetOf(reference);
    const type = semantics.typeOf(reference);
    if (type.kind !== 'dataset' && !isOpen(type)) return undefined;
    if (target.kind === 'method') return target.definition.name.text;
    return target.kind === 'value' || (type.kind === 'path' && listsOf(reference).length === 0) ? undefined : name;
  }
}
