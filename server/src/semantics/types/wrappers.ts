/** The methods of libraries whose work the configuration declares. */
import type { Api } from '../../spark/api';
import { apiNamed } from '../../spark/members';
import type { Expression } from '../../syntax/ast';
import { receiverOf, type Reference, referencesIn } from '../../syntax/queries';
import { enclosing } from '../../syntax/walk';
import { lastNameOf } from '../../text/words';
import type { Wrapper } from '../environment';
import type { Semantics } from '../semantics';
import { isOpen, type Type } from './type';

const MEMBERS = {
  read: 'declaredRead',
  write: 'declaredWrite',
  action: 'declaredAction',
  keepsColumns: 'declaredStep',
};

export function isWrapperName(name: string, { environment: { wrappers } }: Semantics): boolean {
  return wrappers !== undefined && Object.keys(wrappers).some((declared) => endsIn(declared, name));
}

/** For a reference that is neither Spark's nor the project's. */
export function wrapperCalledBy(reference: Reference, semantics: Semantics): Wrapper | undefined {
  const name = reference.name.text;
  const found = Object.entries(semantics.environment.wrappers ?? {}).find(([declared]) => {
    if (declared === name) return true;
    return endsIn(declared, name) && belongsTo(declared.slice(0, -name.length - 1), reference, semantics);
  });
  return found?.[1];
}

/** A declared wrapper is a member of the table `WRAPPER`, so that all that knows Spark's members knows it too. */
export function apiOfWrapper(reference: Reference, semantics: Semantics): Api | undefined {
  const wrapper = semantics.environment.wrappers && reference.kind === 'call' && wrapperCalledBy(reference, semantics);
  return wrapper ? apiNamed('wrapper', MEMBERS[wrapper.kind]) : undefined;
}

function endsIn(whole: string, last: string): boolean {
  return whole === last || whole.endsWith(`.${last}`);
}

/** A library is not read, so its class shows only in how the code names it. */
function belongsTo(owner: string, reference: Reference, semantics: Semantics): boolean {
  const className = lastNameOf(owner);
  const isNamed = (): boolean => semantics.project.mentions(reference.file.path, className);
  const isOwner = (type: Type): boolean => {
    if (type.kind === 'instance') return semantics.hierarchy.foreignAncestorsOf(type.definition).some(isOwner);
    const name = type.kind === 'path' ? type.path : semantics.qualifiedNameOf(type);
    return name !== undefined && (endsIn(name, owner) || endsIn(owner, name));
  };
  const receiver = receiverOf(reference);
  if (!receiver) {
    const holder = enclosing(reference, 'class');
    return isNamed() || (holder !== undefined && isOwner({ kind: 'instance', definition: holder, args: [] }));
  }
  const type = semantics.typeOf(receiver);
  // An import lends it to a frame.
  if (type.kind === 'dataset') return isNamed();
  return isOwner(type) || (isOpen(type) && isMadeBy(className, receiver, semantics));
}

/** As in `val lake = Lake.open(spark)`. */
function isMadeBy(className: string, receiver: Expression, semantics: Semantics): boolean {
  return referencesIn(semantics.values.resolve(receiver).node).some(({ name }) => name.text === className);
}
