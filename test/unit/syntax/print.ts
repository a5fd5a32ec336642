import type { ArgumentList, Node } from '../../../server/src/syntax/ast';
import { childrenOf } from '../../../server/src/syntax/walk';
import { parser } from '../../support/parser';

export const parse = (text: string) => parser.parse('Test.scala', text);

function printList({ args, brackets, isUsing }: ArgumentList): string {
  const each = args.map(
    ({ name, value, isSplat }) => `${name ? `${name.text}=` : ''}${print(value)}${isSplat ? '*' : ''}`,
  );
  const [open, close] = { parentheses: '()', braces: '{}', none: '<>' }[brackets];
  return `${open}${isUsing ? 'using ' : ''}${each.join(', ')}${close}`;
}

/** Calls in dotted form, with `<>` around an argument that has no brackets; other nodes as `kind[children]`. */
function print(node: Node): string {
  if (node.kind === 'identifier') return node.name.text;
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'call') {
    const types = node.typeArgs.length > 0 ? `[${node.typeArgs.map(print).join(', ')}]` : '';
    const receiver = node.receiver ? `${print(node.receiver)}.` : '';
    return `${receiver}${node.name.text}${types}${node.lists.map(printList).join('')}`;
  }
  const children = childrenOf(node).map(print).join(' ');
  const isNamedType = node.kind === 'type' && node.form === 'named';
  const label = isNamedType ? node.path.map(({ text }) => text).join('.') : 'form' in node ? node.form : node.kind;
  const name = 'name' in node && node.name?.text ? `:${node.name.text}` : '';
  return `${label}${name}${children && `[${children}]`}`;
}

export const printStatements = (text: string) => parse(text).statements.map(print).join('; ');
