/** A project on disk whose `Job.scala` has the given members, with ways to import schemas and to see their effect. */
import { relative } from 'node:path';
import { frameListOf } from '../../../server/src/engine/frameList';
import { importSchemas } from '../../../server/src/host/schemas/importSchemas';
import { Workspace } from '../../../server/src/host/workspace';
import { printType } from '../../../server/src/spark/dataTypes';
import { parser } from '../../support/parser';
import { scratch } from '../../support/scratch';

export const SNAPSHOT = '.sparktidy-schemas.json';

const HEAD = `import org.apache.spark.sql._
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types._
object Job extends App {
  val spark = SparkSession.active
`;

/** `a long, b string` as `schema.json` gives it. */
export function struct(columns: string) {
  const fields = columns.split(', ').map((column) => column.split(' '));
  return { type: 'struct', fields: fields.map(([name, type]) => ({ name, type, nullable: true, metadata: {} })) };
}

export async function projectWith(members: string, files = {}) {
  const folder = scratch({ 'build.sbt': '', 'Job.scala': `${HEAD}${members}\n}\n`, ...files });
  const job = folder.path('Job.scala');
  const workspace = new Workspace({ roots: [folder.root], parser });
  await workspace.index();
  const change = (name, contents) => workspace.fileChanged(folder.write(name, contents));
  const open = () => workspace.openBuffer(job, folder.read('Job.scala'));

  function findingsOf(rule) {
    const { findings, failures } = workspace.check(job);
    if (failures[0]) throw failures[0].error;
    return findings.filter((finding) => finding.rule === rule);
  }

  return {
    ...folder,
    workspace,
    change,
    open,
    messagesOf: (rule) => findingsOf(rule).map(({ message }) => message),
    firstFixOf: (rule) => findingsOf(rule)[0].fixes[0],
    edit(from, to) {
      if (!folder.read('Job.scala').includes(from)) throw new Error(`The job lacks ${from}`);
      change(
        'Job.scala',
        folder.read('Job.scala').replace(from, () => to),
      );
      if (workspace.sources.isOpen(job)) open();
    },
    /** A list that is not complete ends in dots. */
    columnsOf(frame) {
      const { frames } = frameListOf(workspace.project, job, workspace.settingsFor(job));
      const { columns, complete } = frames.find(({ name }) => name.text === frame).schema;
      const listed = columns.map(({ name, dataType }) => (dataType ? `${name} ${printType(dataType)}` : name));
      return [...listed, ...(complete ? [] : ['...'])].join(', ');
    },
    /** What the probe writes for a call on the line that has `text`. */
    recordLine(columns, calls, more = {}) {
      const lines = folder.read('Job.scala').split('\n');
      const placed = calls.map(({ callee, text, position = 0 }) => {
        const line = lines.findIndex((each) => each.includes(text)) + 1;
        return { class: 'Job$', method: 'run', file: 'Job.scala', line, position, callee };
      });
      const run = Date.now() + 1000;
      return `${JSON.stringify({ sparktidyProbe: 1, run, schema: struct(columns), calls: placed, ...more })}\n`;
    },
    /** A file without contents is there already. */
    async import(given, options = {}) {
      const result = await importSchemas({
        ...options,
        files: Object.entries(given).map(([name, contents]) =>
          contents === undefined ? folder.path(name) : folder.write(name, contents),
        ),
        snapshotPath: folder.path(SNAPSHOT),
        workspace: async () => workspace,
        shown: (path) => relative(folder.root, path),
      });
      workspace.fileChanged(folder.path(SNAPSHOT));
      return result;
    },
  };
}
