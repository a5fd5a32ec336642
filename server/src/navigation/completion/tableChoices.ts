/** The views and tables that a query could name. */
import { VIEW_MAKERS } from '../../lowering/catalogChanges';
import { definersIn } from '../../lowering/definers';
import { areRelated } from '../../lowering/definitions';
import type { Semantics } from '../../semantics/semantics';
import type { Choice } from './columnChoices';

const MOST_FILES = 20;

export function tableChoices(semantics: Semantics, commonTables: readonly string[] = []): Choice[] {
  const { file, project, packages, environment } = semantics;
  const paths = [...new Set(VIEW_MAKERS.flatMap((maker) => project.filesMentioning(maker)))].slice(0, MOST_FILES);
  const related = packages.syntaxOfAll(paths).filter((other) => other !== file && areRelated(other, file, semantics));
  const defined = [file, ...related].flatMap((each) => definersIn(each, semantics)).flatMap(({ name }) => name ?? []);
  const recorded = [...(environment.snapshot?.entries.tables.keys() ?? [])].filter((name) => !name.includes('*'));
  return [...commonTables, ...defined, ...recorded].map((name) => ({ kind: 'table', name }));
}
