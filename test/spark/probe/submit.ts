/** Compiles a job and runs it through spark-submit's own class, as a user would. */
import { execFile } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { FLAGS, ON_LOOPBACK } from '../jvm';
import { classpathOf, JAVA, type Target } from '../toolchain';

const run = promisify(execFile);

const SMALL_SESSION = {
  'spark.master': 'local[1]',
  'spark.driver.host': '127.0.0.1',
  'spark.ui.enabled': 'false',
  'spark.sql.shuffle.partitions': '1',
  'spark.sql.codegen.wholeStage': 'false',
  'spark.databricks.delta.snapshotPartitions': '1',
};

export interface Job {
  submit(
    main: string,
    flags: string[],
    settings: Record<string, string>,
    args: string[],
  ): Promise<{ stdout: string; stderr: string }>;
}

export async function compileJob(
  target: Target,
  sources: readonly string[],
  folder: string,
  jvmFlags = ['-XX:TieredStopAtLevel=1'],
): Promise<Job> {
  const [, ...jars] = await classpathOf(target);
  const java = (more: string[], args: string[]) => {
    const flags = [...FLAGS, ...more, `-Djava.io.tmpdir=${folder}`, '-cp', jars.join(delimiter)];
    return run(JAVA, [...flags, ...args], { cwd: folder, env: ON_LOOPBACK, timeout: 600_000 }).catch((error) => {
      throw new Error(
        `${args[0]} failed on Spark ${target.spark}:\n${`${error.stdout}${error.stderr}`.slice(0, 2000)}`,
      );
    });
  };
  const jar = join(folder, 'job.jar');
  await java(['-XX:TieredStopAtLevel=1'], ['scala.tools.nsc.Main', '-usejavacp', '-nowarn', '-d', jar, ...sources]);
  return {
    submit(main, flags, settings, args) {
      const conf = Object.entries({ ...SMALL_SESSION, ...settings }).flatMap(([key, value]) => [
        '--conf',
        `${key}=${value}`,
      ]);
      const options = ['--class', main, ...flags, ...conf];
      return java(jvmFlags, ['org.apache.spark.deploy.SparkSubmit', ...options, jar, ...args]);
    },
  };
}
