import { columnsOf } from '../analyses/columns';
import type { Settings } from '../config/settings';
import type { Project } from '../index/project';
import { planOf } from '../lowering/plan';
import { syntaxOf } from '../lowering/written';
import { stepsBehind } from '../plan/fold';
import type { Rel } from '../plan/nodes';
import { isListed } from '../plan/schema';
import { FileSemantics } from '../semantics/fileSemantics';
import { isReference, operandsOf } from '../syntax/queries';
import { nodeAt } from '../syntax/walk';

/** Whether the name at the offset calls a read, or a wrapper of one, of whose columns none is known. */
export function isUnknownReadAt(project: Project, path: string, offset: number, settings: Settings): boolean {
  const semantics = new FileSemantics(project, path, settings);
  const call = nodeAt(semantics.file, offset);
  if (!isReference(call) || offset < call.name.start || call.name.end < offset || !semantics.isDataset(call)) {
    return false;
  }
  const target = semantics.targetOf(call).kind;
  if (target === 'value' || operandsOf(call).some((operand) => semantics.isDataset(operand))) return false;
  const frame = planOf(semantics).frameAt(call);
  const isUnknownRead = (step: Rel): boolean => {
    const isRead = step.kind === 'read' || (step.kind === 'opaque' && target !== 'spark' && syntaxOf(step) === call);
    return isRead && columnsOf(step).columns.length === 0;
  };
  return !isListed(columnsOf(frame)) && [...stepsBehind(frame)].some(isUnknownRead);
}
