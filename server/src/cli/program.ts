import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { PROBE_JAR } from '../host/assets';
import { SNAPSHOT_FILE } from '../index/snapshot';
import { SEVERITIES } from '../rules/rule';
import type { ColumnsOptions } from './columnsCommand';
import { type CheckOptions, FORMATS, parseRules, parseVersion, UsageError } from './options';
import { explainRule, listRules } from './ruleCommand';
import type { ImportOptions } from './schemasCommand';
import { EXIT, handleOutputErrors, printMessage } from './terminal';

const EXIT_HELP = `
Exit status:
  0  no finding at or above --fail-on
  1  at least one such finding
  2  the run itself failed`;

export async function runCommand(args: readonly string[]): Promise<void> {
  handleOutputErrors();
  try {
    await program().parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.failed;
    if (error instanceof UsageError) printMessage('error', error.message);
    else if (!(error instanceof CommanderError)) console.error('error: sparktidy failed, which is a bug.\n', error);
  }
}

function program(): Command {
  const root = new Command('sparktidy')
    .description('Checks and fixes Apache Spark jobs written in Scala.')
    .version(version)
    .exitOverride();
  addCheckCommand(root);
  addColumnsCommand(root);
  addSchemaCommands(root);
  root
    .command('rule')
    .description('list the rules, or explain one')
    .argument('[rule]')
    .action((id?: string) => void process.stdout.write(id === undefined ? listRules() : explainRule(id)));
  root
    .command('server')
    .description('run the language server, for an editor')
    .option('--stdio', 'speak the protocol on standard input and output')
    .action(() => {
      throw new UsageError('The server is for an editor to start, as `sparktidy server --stdio`.');
    });
  return root;
}

function addColumnsCommand(root: Command): void {
  root
    .command('columns')
    .description('list what is known of the columns of each frame')
    .argument('[path...]', 'files and folders (default: the working folder)')
    .addOption(new Option('--format <format>', 'how to print them').choices(['text', 'json']).default('text'))
    .option('--spark-version <version>', 'the Spark version, in place of that in the build files', parseVersion)
    .action(async (paths: string[], options: ColumnsOptions) => {
      const { listColumns } = await import('./columnsCommand');
      await listColumns(paths, options);
    });
}

function addSchemaCommands(root: Command): void {
  root
    .command('schemas')
    .description('keep the snapshot of stored columns')
    .command('import')
    .description(`record stored columns in ${SNAPSHOT_FILE}`)
    .argument('<file...>', "a probe's record, DDL, an export of columns, a printed schema, or a table's folder")
    .option('--as <name>', 'the table, or the path, that the schema is of')
    .option('--replace', 'take the latest run alone, where runs differ')
    .option('--check', 'write nothing, and exit with 1 if the snapshot is stale')
    .action(async (files: string[], options: ImportOptions) => {
      const { importFiles } = await import('./schemasCommand');
      await importFiles(files, options);
    });
  root
    .command('probe')
    .description('say how to run a job with the probe, which records its columns')
    .option('--path', "print only the jar's path")
    .action(async ({ path }: { path?: boolean }) => {
      const { probeHelp } = await import('./schemasCommand');
      process.stdout.write(path ? `${PROBE_JAR}\n` : probeHelp());
    });
}

function addCheckCommand(root: Command): void {
  const failOn = new Option('--fail-on <severity>', 'the least severe finding that gives exit status 1');
  const diff = new Option('--diff', 'print the fixes as a patch, and write nothing');
  const writeBaseline = new Option('--write-baseline', "record today's findings, so that later runs hide them");
  root
    .command('check')
    .description('report findings, and fix them on request')
    .argument('[path...]', 'files and folders, or - for standard input (default: the working folder)')
    .addOption(new Option('--format <format>', 'how to print findings').choices(FORMATS).default('text'))
    .option('--select <rules>', 'run just these rules or categories; separate them by commas', parseRules)
    .option('--ignore <rules>', 'leave these rules or categories out', parseRules)
    .option('--fix', 'apply the safe fixes')
    .option('--unsafe-fixes', 'with --fix or --diff: also those that carry a risk')
    .addOption(diff.conflicts('writeBaseline'))
    .addOption(failOn.choices([...SEVERITIES, 'off']).default('warning'))
    .option('--spark-version <version>', 'the Spark version, in place of that in the build files', parseVersion)
    .option('--show-spark-version', 'say which Spark version was found for the files, and where')
    .option(
      '--run <path>',
      "also report what a run measured: an event log, or a probe's record; may be repeated",
      gathered,
    )
    .addOption(writeBaseline.conflicts('stdinFilename'))
    .option('--no-baseline', 'also report and fix the findings in the baseline')
    .option('--no-cache', 'neither read nor write the cache of earlier runs')
    .option('--stdin-filename <path>', 'check standard input as if it were this file')
    .addHelpText('after', EXIT_HELP)
    .action(async (paths: string[], options: CheckOptions) => {
      const { check } = await import('./checkCommand');
      await check(paths, options);
    });
}

function gathered(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}
