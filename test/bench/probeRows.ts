import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { PROBE_JAR } from '../spark/probe/jar';
import { compileJob } from '../spark/probe/submit';
import { TARGETS } from '../spark/toolchain';
import { inRepository } from '../support/repository';
import { type Figure, repeat } from './figures';
import type { Setting } from './setting';

export async function* probeRows({ scratch, runs }: Setting): AsyncGenerator<Figure> {
  const folder = join(scratch, 'probe');
  mkdirSync(folder);
  const job = await compileJob(TARGETS[0], [inRepository('test/bench/ProbeJob.scala')], folder, []);
  const timesWith = async (flags: string[], settings: Record<string, string>) => {
    const { stdout } = await job.submit('ProbeJob', flags, settings, [join(folder, 'data')]);
    return stdout.trim().split(' ').map(Number);
  };
  const times = await repeat(runs, async () => {
    return [
      await timesWith(['--jars', PROBE_JAR], { 'spark.sql.extensions': 'sparktidy.Probe' }),
      await timesWith([], {}),
    ];
  });
  const works = ['a job of five small queries', 'building 630 frames and running none'];
  for (const [position, work] of works.entries()) {
    yield {
      work: `${work}, with the probe / without`,
      pairs: times.map(([probed, plain]) => [probed[position], plain[position]]),
    };
  }
}
