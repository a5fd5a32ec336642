/** The tree that `printSchema` prints. */
import { arrayOf, type DataType, type Field, mapOf, structOf } from '../../spark/dataTypes';
import { typeNamedInJson } from '../../spark/jsonTypes';
import { FileError } from '../fileErrors';

/** A name may hold anything, so the type is what follows the last colon. */
const BRANCH =
  /^(?<indent>.*?\|)-- (?<name>.*): (?<type>[^:]+?)(?: \((?:nullable|containsNull|valueContainsNull) = \w+\))?\s*$/;
const NULLABILITY = / = \w+\)\s*$/;

interface Branch {
  readonly name: string;
  readonly type: string;
  readonly children: Branch[];
}

export function isPrintedSchema(text: string): boolean {
  return /\|-- .*: .*\(nullable = /.test(text);
}

export function fieldsPrintedIn(text: string): Field[] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.filter((line) => line.trim() === 'root').length > 1) {
    throw new FileError('it holds several schemas; put each in a file of its own');
  }
  const root: Branch = { name: '', type: 'struct', children: [] };
  const open = [root];
  for (const [index, line] of lines.entries()) {
    if (!line.includes('|--')) continue;
    const { indent = '', name, type = '' } = BRANCH.exec(line)?.groups ?? {};
    const depth = indent.split('|').length - 1;
    const parent = open[depth - 1];
    const isWhole = NULLABILITY.test(line) || (parent?.type === 'map' && name === 'key');
    if (name === undefined || !parent || !isWhole) throw new FileError(`line ${index + 1} is cut short or damaged`);
    const branch = { name, type, children: [] };
    parent.children.push(branch);
    open.splice(depth, Infinity, branch);
  }
  return root.children.map(fieldOf);
}

function fieldOf(branch: Branch): Field {
  return { name: branch.name, dataType: typeOf(branch) };
}

/** The fields of a struct in an array or a map stand under `element`, `key` or `value`. */
function typeOf({ type, children }: Branch): DataType | undefined {
  const [first, second] = children;
  if (type === 'struct') return first && structOf(children.map(fieldOf));
  if (type === 'array') return arrayOf(first && typeOf(first));
  return type === 'map' ? mapOf(first && typeOf(first), second && typeOf(second)) : typeNamedInJson(type);
}
