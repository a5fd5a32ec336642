import { safeFix } from '../../fixes/fix';
import { fileNameOf, obstacleToNewPath, pathBeside, suitsFileName } from '../../fixes/jobs/files';
import { jobsIn, topLevelClassesIn } from '../../semantics/jobs/jobs';
import type { SourceFile } from '../../syntax/ast';
import { quote } from '../../text/prose';
import type { Rule, RuleContext } from '../rule';

export default {
  id: 'job-file-name',
  category: 'job',
  severity: 'hint',
  summary: 'A file that is not named after its job.',
  hasFix: true,
  on: { file: check },
} satisfies Rule;

function check(file: SourceFile, { semantics, report }: RuleContext): void {
  const actual = fileNameOf(file);
  // A test's file is named after the test, whatever job it sets up.
  if (!actual.endsWith('.scala') || semantics.environment.isTest || semantics.environment.isNotebook) return;
  const jobs = jobsIn(file, semantics).map((job) => job.definition.name);
  const [name, ...others] = jobs;
  if (!name || !suitsFileName(name.text) || jobs.some((job) => `${job.text}.scala` === actual)) return;
  const wanted = `${name.text}.scala`;
  const path = pathBeside(file, wanted);
  const namesake = topLevelClassesIn(file).find((other) => `${other.name.text}.scala` === actual);
  let whyNoFix: string | undefined;
  if (others.length > 0) whyNoFix = `the file holds ${jobs.length} jobs`;
  else if (namesake?.form === 'object') {
    whyNoFix = `the file is named after ${quote(namesake.name.text)}, which it also holds`;
  } else whyNoFix = obstacleToNewPath(file, path, semantics.project);
  report({
    at: name,
    message: `The job ${quote(name.text)} is in ${quote(actual)}, so its name does not lead to its file.`,
    fixes: whyNoFix ? [] : [safeFix(`Rename the file to ${wanted}`, (editor) => editor.renameFile(path))],
    whyNoFix,
  });
}
