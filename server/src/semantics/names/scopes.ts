/** Which names each piece of syntax declares. */
import { Ledger } from '../../index/ledger';
import type { Binder, ClassDefinition, ImportClause, Node, Pattern, Statement } from '../../syntax/ast';
import { isExpression, parametersOf, statementsIn } from '../../syntax/queries';
import { findAll } from '../../syntax/walk';
import { addTo } from '../../text/maps';
import { setOf } from '../../text/words';
import { fileFact, unrecorded } from '../perFile';
import { type Declaration, type Namespace, valOf } from './symbols';

export class Scope {
  readonly imports: ImportClause[] = [];
  /** Implicit classes and extensions. */
  readonly extensions: ClassDefinition[] = [];
  /** Most scopes declare no type, and many nothing at all. */
  private termNames: Map<string, Declaration[]> | undefined;
  private typeNames: Map<string, Declaration[]> | undefined;

  /** `ledger` is given where the names are those of an open file's members. */
  constructor(
    private readonly holder: Node,
    private readonly ledger: Ledger | undefined,
  ) {}

  named(name: string, namespace: Namespace): readonly Declaration[] | undefined {
    this.ledger?.noteName(name);
    return (namespace === 'term' ? this.termNames : this.typeNames)?.get(name);
  }

  terms(): Declaration[] {
    // For the read to be noted.
    statementsIn(this.holder);
    return [...(this.termNames?.values() ?? [])].flat();
  }

  declare(declarations: readonly Declaration[], namespace: Namespace): void {
    for (const declaration of declarations) {
      const name = declaration.name?.text;
      if (name === undefined) continue;
      addTo(namespace === 'term' ? (this.termNames ??= new Map()) : (this.typeNames ??= new Map()), name, declaration);
    }
  }
}

const SCOPE_KINDS = setOf('file package class new block def lambda case for typeDefinition');

export function opensScope(node: Node): boolean {
  return SCOPE_KINDS.has(node.kind);
}

export const scopeOf = unrecorded((node: Node): Scope => {
  const mayHoldMembers = node.kind === 'file' || node.kind === 'package' || node.kind === 'class';
  const scope = new Scope(node, mayHoldMembers ? Ledger.of(node.file) : undefined);
  if ('typeParameters' in node) scope.declare(node.typeParameters, 'type');
  if (node.kind === 'def' || node.kind === 'class') scope.declare(parametersOf(node), 'term');
  if (node.kind === 'class' && node.self) scope.declare([node.self], 'term');
  if (node.kind === 'lambda') scope.declare(node.parameters, 'term');
  if (node.kind === 'case') scope.declare(bindersIn(node.pattern), 'term');
  if (node.kind === 'for') {
    for (const { pattern } of node.enumerators) scope.declare(pattern ? bindersIn(pattern) : [], 'term');
  }
  for (const statement of statementsIn(node)) declareStatement(statement, scope);
  return scope;
});

function declareStatement(statement: Statement, scope: Scope): void {
  if (statement.kind === 'import') scope.imports.push(...statement.clauses);
  if (statement.kind === 'val') scope.declare(statement.patterns.flatMap(bindersIn), 'term');
  if (statement.kind === 'def') scope.declare([statement], 'term');
  if (statement.kind === 'typeDefinition') scope.declare([statement], 'type');
  if (statement.kind !== 'class' || statement.form === 'packageObject') return;
  if (statement.form === 'extension' || statement.modifiers.includes('implicit')) scope.extensions.push(statement);
  if (statement.form !== 'object') scope.declare([statement], 'type');
  // In Scala 3 any class can be applied like a case class.
  if (statement.form !== 'trait') scope.declare([statement], 'term');
}

export function bindersIn(pattern: Pattern): Binder[] {
  return pattern.kind === 'binder' && !pattern.inner ? [pattern] : findAll(pattern, 'binder');
}

/** Statements outside any class, as spark-shell and notebooks take them. */
export const hasLooseStatements = fileFact((file) => {
  const isLoose = (statement: Statement): boolean => {
    return statement.kind === 'val' || (isExpression(statement) && statement.kind !== 'opaque');
  };
  return file.statements.some(isLoose);
});

/** Another definition of its name stands beside it. */
export function isOverloaded(declaration: Declaration): boolean {
  const holder = (valOf(declaration) ?? declaration).parent ?? declaration;
  return (scopeOf(holder).named(declaration.name?.text ?? '', 'term')?.length ?? 0) > 1;
}

export const hasPackageClause = fileFact((file) => file.statements.some(({ kind }) => kind === 'package'));

export function declarationsOf(definition: Node): Declaration[] {
  if (definition.kind === 'val') return definition.patterns.flatMap(bindersIn);
  return definition.kind === 'def' ? [definition] : [];
}
