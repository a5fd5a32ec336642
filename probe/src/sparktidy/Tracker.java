package sparktidy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;

/**
 * Follows each read out of the calls that made it. A wrapper may add, drop or rename columns, so what counts is the frame
 * that the job goes on with once the wrapper has returned.
 */
final class Tracker {
  private static final int MOST_FRAMES = 2000;
  private static final int MOST_TWINS = 20;
  private static final int MOST_NEW_NODES = 500;
  /** They build a plan only to run it, so the frame that they are called on may still be a wrapper's result. */
  private static final Set<String> ACTIONS = Plans.setOf(
      "count show head first take tail isEmpty foreach foreachPartition createTempView createOrReplaceTempView");

  /**
   * By the ids of their columns, which all reads of one table may share. The entry that was used longest ago goes first.
   */
  private final Map<List<Long>, List<Frame>> frames = new LinkedHashMap<List<Long>, List<Frame>>(16, 0.75f, true) {
    @Override
    protected boolean removeEldestEntry(Map.Entry<List<Long>, List<Frame>> eldest) {
      return size() > MOST_FRAMES;
    }
  };

  /** What the plan of a new Dataset is built on. */
  private final class Parts {
    final List<LogicalPlan> reads = new ArrayList<>();
    /** For each input, the frames that it may be, the latest first. */
    final List<List<Frame>> earlier = new ArrayList<>();
    final List<LogicalPlan> added = new ArrayList<>();
    boolean isPlain = true;

    /** Spark marks a plan as analysed once it has passed the checks, so the others are what this Dataset adds. */
    void add(LogicalPlan node) throws ReflectiveOperationException {
      // The catalog gives the same node for each read of a table.
      if (Plans.isRead(node) && (!node.analyzed() || Plans.tableOf(node) != null)) {
        reads.add(node);
        isPlain = isPlain && !Plans.quotesQuery(node);
      } else if (node.analyzed()) {
        List<Frame> twins = frames.get(Plans.columnIdsOf(node));
        if (twins == null) isPlain = false;
        else earlier.add(twins);
      } else if (added.size() >= MOST_NEW_NODES) {
        isPlain = false;
      } else {
        added.add(node);
        isPlain = isPlain && Plans.isPlainStep(node);
        for (LogicalPlan child : Plans.childrenOf(node)) add(child);
      }
    }

    List<Frame> inputs() {
      List<Frame> inputs = new ArrayList<>();
      earlier.forEach(inputs::addAll);
      return inputs;
    }

    boolean travelsInTime() throws ReflectiveOperationException {
      for (LogicalPlan node : added) {
        if (Plans.travelsInTime(node)) return true;
      }
      return false;
    }
  }

  synchronized List<String> linesFor(LogicalPlan plan) throws ReflectiveOperationException, IOException {
    List<String> lines = new ArrayList<>();
    Parts parts = new Parts();
    parts.add(plan);
    if (parts.reads.isEmpty() && parts.earlier.isEmpty()) return lines;
    Stack stack = Stack.current();
    if (stack.calls.isEmpty() || stack.isInSource) return lines;

    // A reader's options may ask for other columns than the table's.
    boolean isByName = stack.entry().getClassName().matches(".*\\.(SparkSession|SQLContext)");
    if (isByName && !parts.travelsInTime()) addTables(parts.reads, stack, lines);
    if (!parts.earlier.isEmpty() && (isByName || stack.entry().getMethodName().equals("table"))) {
      // From now on the frame may come from a view, and not from the calls that made it.
      for (Frame input : parts.inputs()) input.firstGiver = input.calls.size();
      return lines;
    }

    List<Long> ids = Plans.columnIdsOf(plan);
    boolean keepsColumns = parts.earlier.contains(frames.get(ids));
    boolean isNew = !keepsColumns && !isAction(stack.entry());
    for (Frame input : parts.inputs()) {
      int stillRunning = stack.countShared(input.calls);
      int firstGiver = Math.max(stillRunning, input.firstGiver);
      if (firstGiver < input.calls.size()) lines.add(input.asResultFrom(firstGiver));
      if (isNew) input.firstGiver = firstGiver;
    }
    Frame frame = isNew && parts.isPlain ? frameOf(plan, parts, stack) : null;
    if (frame == null || frame.calls.isEmpty()) return lines;
    List<Frame> twins = frames.computeIfAbsent(ids, key -> new ArrayList<>());
    twins.add(0, frame);
    if (twins.size() > MOST_TWINS) twins.remove(MOST_TWINS);
    if (parts.earlier.isEmpty()) lines.add(frame.asResultFrom(frame.calls.size() - 1));
    return lines;
  }

  private static boolean isAction(StackTraceElement entry) {
    String owner = entry.getClassName();
    return owner.endsWith(".Dataset") ? ACTIONS.contains(entry.getMethodName()) : owner.contains("Writer");
  }

  private static void addTables(List<LogicalPlan> reads, Stack stack, List<String> lines)
      throws ReflectiveOperationException, IOException {
    for (LogicalPlan read : reads) {
      String table = Plans.tableOf(read);
      boolean isChangeFeed = Arrays.asList(read.schema().fieldNames()).contains("_change_type");
      if (table != null && !isChangeFeed && !Plans.quotesQuery(read)) {
        lines.add(new Frame(read.schema(), stack.calls, stack.isInTest, false).asTable(table));
      }
    }
  }

  private static Frame frameOf(LogicalPlan plan, Parts parts, Stack stack) throws ReflectiveOperationException {
    Set<String> names = new HashSet<>(Arrays.asList(plan.schema().fieldNames()));
    int depth = stack.calls.size();
    boolean isOfTest = stack.isInTest;
    boolean isNarrowed = false;
    for (LogicalPlan read : parts.reads) {
      isOfTest |= Plans.readsTestData(read);
      isNarrowed |= !names.containsAll(Arrays.asList(read.schema().fieldNames()));
    }
    for (List<Frame> twins : parts.earlier) {
      Frame input = twins.get(0);
      depth = Math.min(depth, stack.countShared(input.calls));
      isOfTest |= input.isOfTest;
      isNarrowed |= input.isNarrowed || !names.containsAll(Arrays.asList(input.schema.fieldNames()));
    }
    return new Frame(plan.schema(), stack.calls.subList(0, depth), isOfTest, isNarrowed);
  }
}
