/** Generated files with any number of fixable findings, close together. */
import { fileOf, times } from './jobs';

export interface FixableJob {
  readonly rule: string;
  readonly textOf: (findings: number) => string;
}

/** One method, with these lines for each number from 1 on. */
function inMethod(rule: string, linesOf: (n: number) => string): FixableJob {
  const textOf = (findings: number): string =>
    fileOf(
      'jobs',
      `object Job {
  def all(input: DataFrame): Unit = {
    val frame0 = input.select("id", "amount")
${times(findings, (n) => `    ${linesOf(n + 1).replaceAll('\n', '\n    ')}\n`)}    frame${findings}.show()
  }
}
`,
    );
  return { rule, textOf };
}

function independentSteps(n: number): string {
  return times(4, (step) => `.withColumn("c${n}_${step}", col("id") + ${step})`);
}

const DEPENDENT_STEPS =
  '.withColumn("net", round(coalesce(col("amount"), lit(0)) * col("id") / 100, 2))' +
  times(3, (step) => `.withColumn("c${step}", col("net") + ${step})`);

function jobOfSessions(methods: number): string {
  const methodOf = (n: number): string => `  private def step${n}(spark: SparkSession, frame: DataFrame): DataFrame =
    frame.join(spark.range(${n}), "id")
  def use${n}(frame: DataFrame): DataFrame = step${n}(frame.sparkSession, frame)
`;
  return fileOf('jobs', `object Job {\n${times(methods, methodOf)}}\n`);
}

function jobOfSections(sections: number): string {
  const sectionOf = (n: number): string =>
    `    // Keep the large orders\n    val frame${n + 1} = frame${n}.filter(col("id") > ${n}).distinct()\n\n`;
  return fileOf(
    'jobs',
    `import odkl.analysis.spark.job._

object Job extends ExecutionContextV2SparkJobApp[In, Out, Settings] {
  override def run(context: ExecutionContext[In, Out]): Unit = {
    val frame0 = sparkSession.table("orders")

${times(sections, sectionOf)}    frame${sections}.show()
  }
}
`,
  );
}

export const FIXABLE_JOBS: Readonly<Record<string, FixableJob>> = {
  'chains in vals': inMethod('with-column-chain', (n) => `val frame${n} = frame${n - 1}${independentSteps(n)}`),
  'chains of dependent steps': inMethod('with-column-chain', (n) => `val frame${n} = frame0${DEPENDENT_STEPS}`),
  'vals that feed selects': inMethod(
    'with-column-then-select',
    (n) => `val wide${n} = frame${n - 1}.withColumn("net", col("id") * 2)
val frame${n} = wide${n}.select(col("net").as("id"))`,
  ),
  'frames to cache': inMethod(
    'cache-missing',
    (n) => `val frame${n} = frame0.join(input.limit(${n}), "id")\nframe${n}.show()\nframe${n}.count()`,
  ),
  'caches to release at one place': inMethod(
    'cache-not-released',
    (n) => `val frame${n} = frame${n - 1}.join(input.limit(${n}), "id").cache()\nframe${n}.show()`,
  ),
  unions: inMethod('union-by-position', (n) => `val frame${n} = frame${n - 1}.union(input)`),
  'session parameters': { rule: 'redundant-session-parameter', textOf: jobOfSessions },
  'sections of a job': { rule: 'structure-comment', textOf: jobOfSections },
};
