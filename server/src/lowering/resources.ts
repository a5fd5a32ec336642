/** The text that an expression loads from one of the project's resources. */
import type { Resource } from '../index/attachments';
import { packageNameAt } from '../semantics/names/packages';
import type { Semantics } from '../semantics/semantics';
import { isOthersTest } from '../semantics/testCode';
import { isLibrary } from '../semantics/types/type';
import { type Site, within } from '../semantics/values/site';
import { argumentOf, receiverOf } from '../syntax/queries';
import { setOf } from '../text/words';

const MOST_LINKS = 10;
const FINDERS = setOf('fromResource getResource getResourceAsStream resourceToString');
/** These hand on the same text: from their receiver, and from their first argument. */
const READING_METHODS = setOf('mkString getLines readAllBytes openStream toList toSeq trim');
const READING_FUNCTIONS = setOf('fromInputStream fromURL toString');

export function resourceLoadedBy(subject: Site, semantics: Semantics): Resource | undefined {
  let site = semantics.values.resolve(subject);
  for (let links = 0; links < MOST_LINKS; links++) {
    const { node } = site;
    if (node.kind === 'call' && FINDERS.has(node.name.text)) {
      const given = argumentOf(node, 0);
      const name = given && semantics.constants.stringOf(within(site, given));
      return name === undefined ? undefined : resourceNamed(name, site, semantics);
    }
    const next = sourceOf(site, semantics);
    if (!next) return undefined;
    site = semantics.values.resolve(within(site, next));
  }
  return undefined;
}

function sourceOf({ node }: Site, semantics: Semantics): Site['node'] | undefined {
  if (node.kind === 'try') return node.handler ? undefined : node.body;
  if (node.kind === 'new') {
    return isLibrary(semantics.typeOf(node), 'String') ? node.parents[0]?.lists[0]?.args[0]?.value : undefined;
  }
  if (node.kind !== 'call' || semantics.declarationOf(node)) return undefined;
  if (READING_METHODS.has(node.name.text)) return receiverOf(node);
  return READING_FUNCTIONS.has(node.name.text) ? argumentOf(node, 0) : undefined;
}

/** Without a slash before it, a class looks beside itself, and a class loader at the top. */
function resourceNamed(name: string, { node }: Site, { project, environment }: Semantics): Resource | undefined {
  const beside = `${packageNameAt(node).replaceAll('.', '/')}/${name}`;
  const names = name.startsWith('/') ? [name.slice(1)] : [name, beside];
  const found = names.flatMap((each) => project.attachments.resourcesNamed(each));
  const [first, ...others] = found.filter(({ path }) => !isOthersTest(path, environment));
  return others.every(({ text }) => text === first?.text) ? first : undefined;
}
