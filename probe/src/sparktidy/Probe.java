package sparktidy;

import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Records the columns that a job reads, and the lines that build its steps. {@code spark.sql.extensions=sparktidy.Probe}
 * switches it on.
 */
public final class Probe extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  private static final String OUTPUT_SETTING = "spark.sparktidy.output";
  private static final String USUAL_OUTPUT = "sparktidy-probe.jsonl";

  /** A frame may pass from one session to another. */
  private static final Tracker TRACKER = new Tracker();

  /** Spark runs a check rule as each Dataset is built, on the thread that builds it. */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectCheckRule(session -> plan -> look(session, plan));
    return BoxedUnit.UNIT;
  }

  private static BoxedUnit look(SparkSession session, LogicalPlan plan) {
    try {
      String path = session.conf().get(OUTPUT_SETTING, USUAL_OUTPUT);
      for (String line : TRACKER.linesFor(plan)) Output.COLUMNS.append(path, line);
      for (String line : Steps.linesFor(plan, session.sparkContext().applicationId())) Output.STEPS.append(path, line);
    } catch (Exception | LinkageError | AssertionError | StackOverflowError problem) {
      // Its message could quote data.
      Output.warnOnce("a plan could not be read (" + problem.getClass().getName() + ")");
    }
    return BoxedUnit.UNIT;
  }
}
