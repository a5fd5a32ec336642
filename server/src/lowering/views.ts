/** A temporary view as the way from a frame to the queries that its method makes on it. */
import { inputOf } from '../plan/kinds';
import type { Rel } from '../plan/nodes';
import { keyOf } from '../plan/schema';
import { cachedPerCheck } from '../semantics/perCheck';
import { type Invocation, within } from '../semantics/values/site';
import type { Call, Node } from '../syntax/ast';
import { enclosing } from '../syntax/walk';
import { remembered } from '../text/maps';
import { hasSeveralSessions, VIEW_MAKERS } from './catalogChanges';
import { isSureToHold } from './definers';
import { relNode } from './lowering';
import { SparkCall } from './sparkCall';
import { Written, writtenOf } from './written';

interface Registration {
  readonly maker: Call;
  /** Undefined where the name is not known. */
  readonly key: string | undefined;
}

/** Of one method or file, by the arguments that it is read with. */
const registrationsIn = cachedPerCheck<Node, Map<Invocation | undefined, Registration[]>>(() => new Map());

function registrationsAround({ call, site, semantics, lowering }: SparkCall): Registration[] {
  const method = enclosing(call, 'def');
  return remembered(registrationsIn(method ?? call.file, semantics), site.invocation, () => {
    const makers = VIEW_MAKERS.flatMap((maker) => semantics.references.spelled(maker, method ?? call.file))
      .filter((maker): maker is Call => maker.kind === 'call' && enclosing(maker, 'def') === method)
      .sort((first, second) => first.end - second.end);
    return makers.map((maker) => {
      const name = SparkCall.at(within(site, maker), lowering)?.string(0);
      return { maker, key: name === undefined ? undefined : keyOf(name) };
    });
  });
}

export function viewNamed(name: string, reader: SparkCall): Rel | undefined {
  const { call: query, site, semantics, lowering } = reader;
  const wanted = keyOf(name);
  const namesakes = registrationsAround(reader).filter(({ key }) => (key ?? wanted) === wanted);
  const latest = namesakes.findLast(({ maker, key }) => maker.end <= query.start && key === wanted)?.maker;
  if (!latest?.receiver || hasSeveralSessions(query, semantics)) return undefined;
  const frame = lowering.frameAt(within(site, latest.receiver));
  const rivals = namesakes.map(({ maker }) => maker).filter((maker) => maker !== latest);
  if (isSureToHold(latest, query, wanted, rivals, semantics)) return frame;
  const origin = new Written(within(site, latest));
  return relNode({ kind: 'choice' }, origin, { inputs: () => [frame, relNode({ kind: 'opaque' }, origin)] });
}

/** The steps that read the view which a call registers. Empty if one of its method's queries cannot be read. */
export function readersOfView({ call, site, receiver, semantics, lowering }: SparkCall): Rel[] {
  if (!receiver || !VIEW_MAKERS.includes(call.name.text)) return [];
  const method = enclosing(call, 'def');
  const queries = ['sql', 'table']
    .flatMap((name) => semantics.references.spelled(name, method ?? call.file))
    .filter((query) => query.start > call.end && enclosing(query, 'def') === method);
  const steps = queries.flatMap((query) => lowering.stepsIn(within(site, query)));
  const views = steps.filter((step) => step.kind === 'mark' && step.note === 'view');
  if (steps.some((step) => writtenOf(step).details.unread) || views.some((view) => inputOf(view)?.kind === 'choice')) {
    return [];
  }
  const frame = lowering.frameAt(receiver);
  return views.filter((view) => inputOf(view) === frame);
}
