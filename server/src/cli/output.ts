import { plural } from '../text/prose';
import { costliestAsText } from './formats/costliest';
import { githubAnnotations } from './formats/github';
import { jsonReport } from './formats/json';
import { sarifLog } from './formats/sarif';
import { fixCountsOf, summaryOf } from './formats/summary';
import { findingAsText } from './formats/text';
import type { CheckOptions } from './options';
import type { Outcome } from './outcome';
import { coloursFor, printMessage } from './terminal';

/** The report goes to `stream`; errors and notes go to standard error, last, where they are seen. */
export function printOutcome(outcome: Outcome, options: CheckOptions, stream: NodeJS.WriteStream): void {
  if (options.diff) printPatches(outcome, options);
  else stream.write(reportOf(outcome, options, stream));
  for (const note of outcome.notes) printMessage('note', note);
  for (const error of outcome.errors) printMessage('error', error);
}

function reportOf(outcome: Outcome, options: CheckOptions, stream: NodeJS.WriteStream): string {
  const colours = coloursFor(stream);
  // The sort is stable, so each file's findings stay in the order of its text.
  const findings = outcome.findings.toSorted(
    (first, second) => Number(first.file > second.file) - Number(first.file < second.file),
  );
  switch (options.format) {
    case 'json':
      return jsonReport(findings);
    case 'sarif':
      return sarifLog(findings, [...outcome.errors]);
    case 'github':
      return githubAnnotations(findings);
    case 'text':
      return [
        ...findings.map((finding) => findingAsText(finding, colours)),
        summaryOf(outcome, options, colours),
        costliestAsText(outcome, colours),
      ].join('');
  }
}

function printPatches({ patches, fixes, findings, notes }: Outcome, options: CheckOptions): void {
  const patch = Buffer.concat(patches);
  const { isColorSupported, green, red } = coloursFor(process.stdout);
  const paint = (line: string): string => (line.startsWith('+') ? green(line) : red(line));
  process.stdout.write(isColorSupported ? patch.toString().replace(/^[+-].*/gm, paint) : patch);
  const { unsafe } = fixCountsOf(findings);
  const more = unsafe > 0 && !options.unsafeFixes ? ` --unsafe-fixes adds ${unsafe}.` : '';
  notes.add(`The patch holds ${plural(fixes.count, 'fix', 'fixes')} in ${plural(fixes.files, 'file')}.${more}`);
}
