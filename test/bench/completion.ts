// npm run bench:completion -- FOLDER [--uses N] [--seed N] [--misses]: how often completion offers a name that was deleted.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { Workspace } from '../../server/src/host/workspace';
import { completionsAt } from '../../server/src/navigation/completion/completion';
import { isSameName } from '../../server/src/plan/schema';
import { FileSemantics } from '../../server/src/semantics/fileSemantics';
import { LineIndex } from '../../server/src/text/lines';
import { parser } from '../support/parser';
import { type ColumnUse, columnUsesIn } from './columnUses';
import { median } from './figures';

type Trial = ColumnUse & { readonly workspace: Workspace };

const { values, positionals } = parseArgs({
  options: {
    uses: { type: 'string', default: '200' },
    seed: { type: 'string', default: '1' },
    misses: { type: 'boolean' },
  },
  allowPositionals: true,
});
if (!positionals[0]) throw new Error('Name a folder of projects.');
const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0]);

async function trialsIn(root: string): Promise<Trial[]> {
  const workspace = new Workspace({ roots: [root], parser });
  await workspace.index();
  const paths = workspace.sourcePaths().filter((path) => !workspace.settingsFor(path).isTest);
  return paths.sort().flatMap((path) => {
    const uses = columnUsesIn(new FileSemantics(workspace.project, path, workspace.settingsFor(path)));
    return uses.map((use) => ({ ...use, workspace }));
  });
}

function namesOfferedFor({ workspace, path, start, end }: Trial): string[] {
  const project = workspace.project.fork();
  const text = project.textOf(path) ?? '';
  project.setFile(path, text.slice(0, start) + text.slice(end));
  return completionsAt(project, path, start, workspace.settingsFor(path))?.choices.map(({ name }) => name) ?? [];
}

const all: Trial[] = [];
for (const entry of readdirSync(folder, { withFileTypes: true })) {
  if (entry.isDirectory()) all.push(...(await trialsIn(join(folder, entry.name))));
}
const count = Math.min(all.length, Number(values.uses));
const shuffled = fc.shuffledSubarray(all, { minLength: count, maxLength: count });
const [trials = []] = fc.sample(fc.noBias(shuffled), { numRuns: 1, seed: Number(values.seed) });
const lengths = trials.flatMap((trial) => {
  const names = namesOfferedFor(trial);
  if (names.some((name) => isSameName(name, trial.name))) return names.length;
  const { line } = new LineIndex(trial.workspace.project.textOf(trial.path) ?? '').positionAt(trial.start);
  if (values.misses) console.log(`${trial.path}:${line + 1}: ${trial.name} is not among ${names.length}`);
  return [];
});
console.log(`${lengths.length} of ${count} names are offered, in lists of ${median(lengths)} at the median.`);
console.log(`The projects have ${all.length} uses of a column's name.`);
