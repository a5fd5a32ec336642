import { DEFAULT_SETTINGS } from '../../../server/src/config/settings';
import { FileSemantics } from '../../../server/src/semantics/fileSemantics';
import { inSparkObject, PATH, projectOf } from '../../support/analysis';

const MARKS = /[«»⟦⟧‸]/g;

export const inOtherObject = (name, members) => inSparkObject(members).replace('object Main', `object ${name}`);

/** A project in which «» marks the uses of one column, ⟦⟧ what makes it, and ‸ a caret. */
export function marked(members, others = {}) {
  const texts = Object.fromEntries([
    [PATH, inSparkObject(members)],
    ...Object.entries(others).map(([name, text]) => [`/project/${name}.scala`, inOtherObject(name, text)]),
  ]);
  const plain = (path) => texts[path].replace(MARKS, '');
  const files = Object.keys(others).map((name) => [`${name}.scala`, plain(`/project/${name}.scala`)]);
  const project = projectOf(plain(PATH), Object.fromEntries(files));
  const placesOf = (pattern) => {
    return Object.entries(texts).flatMap(([path, text]) => {
      return [...text.matchAll(pattern)].map(({ index, 1: inner = '' }) => {
        const start = text.slice(0, index).replace(MARKS, '').length;
        return { path, start, end: start + inner.replace(MARKS, '').length };
      });
    });
  };
  return {
    project,
    texts,
    uses: placesOf(/«(.*?)»/g),
    makers: placesOf(/⟦(.*?)⟧/g),
    caret: placesOf(/‸/g)[0],
    semanticsOf: ({ path }) => new FileSemantics(project, path, { ...DEFAULT_SETTINGS, root: '/project' }),
    /** So that a failure shows the code. */
    shown: (places) => {
      const lines = places.map(({ path, start, end }) => {
        const text = project.textOf(path);
        return `${path} ${start}: ${text.slice(Math.max(0, start - 12), start)}[${text.slice(start, end)}]`;
      });
      return lines.sort();
    },
  };
}
