import { sparkTypeNamed } from '../../spark/types';
import type { TypeDefinition, TypeNode } from '../../syntax/ast';
import { entriesOf, lastNameOf } from '../../text/words';
import { Memo } from '../memo';
import { isWithin } from '../names/libraries';
import type { Meaning } from '../names/symbols';
import type { DeclaredTypes, Semantics } from '../semantics';
import { bindTypeParameters, DATA_FRAME, libraryType, sparkType, substitute, type Type, UNKNOWN } from './type';

export class TypeReader implements DeclaredTypes {
  private readonly types = new Memo<TypeNode, Type>(UNKNOWN);

  constructor(private readonly semantics: Semantics) {}

  of(node: TypeNode | undefined): Type {
    return node ? this.types.get(node, () => this.resolve(node)) : UNKNOWN;
  }

  named(path: string, args: Type[]): Type {
    if (path === `${this.semantics.environment.framework.datasets}.DatasetLocation`) {
      return sparkType('datasetLocation');
    }
    const simpleName = lastNameOf(path);
    const kind = sparkTypeNamed(path);
    if (kind) return simpleName === 'DataFrame' ? DATA_FRAME : sparkType(kind, ...args);
    if (!isWithin(path, 'scala') && path !== 'java.lang.String') return libraryType(path, ...args);
    if (['Any', 'AnyRef', 'Object'].includes(simpleName)) return UNKNOWN;
    return libraryType(SYNONYMS.get(simpleName) ?? simpleName, ...args);
  }

  private resolve(node: TypeNode): Type {
    const args = node.args.map((arg) => this.of(arg));
    switch (node.form) {
      case 'named':
        return this.instantiate(this.semantics.names.resolveType(node), args);
      case 'function':
        return libraryType('Function', ...args);
      case 'tuple':
        return libraryType('Tuple', ...args);
      case 'repeated':
        return libraryType('Seq', ...args);
      case 'byName':
      case 'compound':
        return args[0] ?? UNKNOWN;
      case 'other':
        return UNKNOWN;
    }
  }

  private instantiate(meaning: Meaning | undefined, args: Type[]): Type {
    if (meaning?.kind === 'external') return this.named(meaning.path, args);
    const declaration = meaning?.kind === 'declared' ? meaning.declarations[0] : undefined;
    if (declaration?.kind === 'class') return { kind: 'instance', definition: declaration, args };
    return declaration?.kind === 'typeDefinition' ? this.expand(declaration, args) : UNKNOWN;
  }

  private expand(definition: TypeDefinition, args: Type[]): Type {
    const meant = definition.alias ?? definition.upperBound;
    if (!meant) return { kind: 'variable', definition };
    const type = substitute(this.of(meant), bindTypeParameters(definition.typeParameters, args));
    return type.kind === 'instance' && !definition.alias ? { ...type, isBound: true } : type;
  }
}

const SYNONYMS = new Map<string, string>([
  ['Some', 'Option'],
  ['Success', 'Try'],
  ...entriesOf('Function0 Function1 Function2 PartialFunction', 'Function'),
  ...entriesOf('Tuple2 Tuple3', 'Tuple'),
]);
