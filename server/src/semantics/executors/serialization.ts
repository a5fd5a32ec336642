/** What Java is known not to serialize. A parent that cannot be seen may make anything serializable. */
import { UNSERIALIZABLE, UNSERIALIZABLE_FROM } from '../../spark/tables/unserializable';
import type { ClassDefinition, Expression, Parameter } from '../../syntax/ast';
import { isReference, parametersOf, receiverOf } from '../../syntax/queries';
import { isAtLeast } from '../../text/version';
import { lastNameOf } from '../../text/words';
import { bindersIn } from '../names/scopes';
import { type Declaration, modifiersOf, type Template, valOf } from '../names/symbols';
import type { Semantics } from '../semantics';

/** The name of its type, if a val or a parameter holds such a value. */
export function unserializableTypeOf(declaration: Declaration, semantics: Semantics): string | undefined {
  const definition = valOf(declaration);
  if (
    declaration.kind === 'def' ||
    isTransient(declaration) ||
    definition?.isMutable ||
    modifiersOf(declaration).includes('lazy')
  ) {
    return undefined;
  }
  const type = semantics.typer.typeOfDeclaration(declaration);
  if (type.kind === 'sparkContext') return 'SparkContext';
  if (type.kind === 'instance') {
    const { definition: made } = type;
    return made.kind === 'class' && isUnserializable(made, semantics) ? made.name.text : undefined;
  }
  const name =
    type.kind === 'library' && UNSERIALIZABLE.has(type.name) ? type.name : madeBy(definition?.value, semantics);
  return name && lastNameOf(name);
}

function madeBy(value: Expression | undefined, semantics: Semantics): string | undefined {
  const node = value && semantics.values.resolve(value).node;
  if (!node || !isReference(node)) return undefined;
  const target = semantics.targetOf(node);
  if (target.kind === 'external') return UNSERIALIZABLE_FROM.get(target.path);
  if (target.kind === 'spark') return target.api.method === 'hadoopConfiguration' ? 'Configuration' : undefined;
  const isStatement = ['prepareStatement', 'createStatement'].includes(node.name.text);
  return isStatement && madeBy(receiverOf(node), semantics) === 'java.sql.Connection' ? 'Statement' : undefined;
}

/** Itself and each of the project's classes that extend it. */
export function isUnserializable(definition: ClassDefinition, semantics: Semantics): boolean {
  const { hierarchy, project } = semantics;
  const lacksParents = (template: Template): boolean => {
    return hierarchy.lineageOf(template).every((each) => {
      const parents = each.parents.map(({ type }) => semantics.declaredTypes.of(type));
      const isPlain = each.kind === 'new' || (!each.modifiers.includes('case') && !each.self && each.form !== 'enum');
      return isPlain && parents.every(({ kind }) => kind === 'instance');
    });
  };
  // Scala 3 makes every object serializable, and Scala 2 the companion of a class that is.
  const isPlainObject =
    definition.form === 'object' &&
    !semantics.companionOf(definition) &&
    !isAtLeast(semantics.environment.scalaVersion, '3');
  if ((definition.form !== 'class' && definition.form !== 'trait' && !isPlainObject) || !lacksParents(definition)) {
    return false;
  }
  const descendants = hierarchy.descendantsOf(definition);
  const isAbstract = definition.form === 'trait' || definition.modifiers.includes('abstract');
  return project.isComplete && descendants.every(lacksParents) && (descendants.length > 0 || !isAbstract);
}

/** A field that keeps an instance from being serialized, whatever its class extends. */
export function unserializableFieldOf(definition: ClassDefinition, semantics: Semantics): Declaration | undefined {
  if (
    ['writeObject', 'writeReplace', 'writeExternal'].some((name) =>
      semantics.project.mentions(definition.file.path, name),
    )
  ) {
    return undefined;
  }
  const isField = (parameter: Parameter): boolean =>
    (definition.modifiers.includes('case') && !!definition.lists[0]?.parameters.includes(parameter)) ||
    parameter.modifiers.includes('val');
  const vals = definition.members.flatMap((member) =>
    member.kind === 'val' && member.value ? member.patterns.flatMap(bindersIn) : [],
  );
  return [...parametersOf(definition).filter(isField), ...vals].find((field) => unserializableTypeOf(field, semantics));
}

export function isTransient(declaration: Declaration): boolean {
  const annotated = valOf(declaration) ?? (declaration.kind === 'parameter' ? declaration : undefined);
  return annotated?.annotations.some(({ type }) => type.path.at(-1)?.text === 'transient') ?? false;
}
