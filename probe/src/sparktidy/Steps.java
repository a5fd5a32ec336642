package sparktidy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;

/** Notes where each costly step was built, by the ids that its columns have in the event log's plans. */
final class Steps {
  private static final int FORMAT_VERSION = 1;
  private static final int MOST_CALLS = 8;
  private static final int MOST_NODES = 500;
  private static final ObjectMapper JSON = new ObjectMapper();
  /** A self-join copies one side with new ids. Spark copies its tags too, so the copies keep their lines. */
  private static final TreeNodeTag<String> BUILT_AT = new TreeNodeTag<>("sparktidy.builtAt");

  private final String application;
  private final List<String> lines = new ArrayList<>();
  private Stack stack;
  private int seenNodes;

  private Steps(String application) {
    this.application = application;
  }

  static List<String> linesFor(LogicalPlan plan, String application) throws Exception {
    Steps steps = new Steps(application);
    steps.visit(plan);
    return steps.lines;
  }

  private void visit(LogicalPlan node) throws Exception {
    boolean isTable = Plans.isRead(node) && Plans.tableOf(node) != null;
    if ((node.analyzed() && !isTable) || seenNodes++ > MOST_NODES) return;
    switch (Plans.isRead(node) ? "Read" : Plans.kindOf(node)) {
      case "Read":
        // The catalog gives the same node for each read of a table, so that cannot hold a line.
        add(node, "read", Plans.columnIdsOf(node), !isTable);
        break;
      case "Join":
        String type = Plans.call(node, "joinType").toString();
        // Spark analyses a join on names once without its keys, and that has no ids to be found by.
        add(node, type.matches("Left(Semi|Anti)") ? "filteringJoin" : "join", idsIn(node, "condition"), true);
        break;
      case "MapGroups":
      case "CoGroup":
        add(node, "aggregate", Plans.columnIdsOf(node), true);
        break;
      case "Aggregate":
        add(node, "aggregate", idsIn(node, "groupingExpressions"), true);
        break;
      case "Deduplicate":
        add(node, "aggregate", idsIn(node, "keys"), true);
        break;
      case "Distinct":
        add(node, "aggregate", Plans.columnIdsOf(node), true);
        break;
      case "Window":
        add(node, "window", ownIdsOf(Plans.itemsOf(node, "windowExpressions")), true);
        break;
      case "Sort":
        add(node, "sort", idsIn(node, "order"), true);
        break;
      case "RepartitionByExpression":
        add(node, "repartition", idsIn(node, "partitionExpressions"), true);
        break;
      default:
        break;
    }
    for (LogicalPlan child : Plans.childrenOf(node)) visit(child);
  }

  private void add(LogicalPlan node, String kind, List<Long> ids, boolean keepsLine) throws Exception {
    if (ids.isEmpty()) return;
    if (stack == null) stack = Stack.current();
    if (stack.calls.isEmpty() || stack.isInSource) return;
    scala.Option<String> earlier = node.getTagValue(BUILT_AT);
    String calls = earlier.isDefined() ? earlier.get() : innermostCalls();
    if (keepsLine) node.setTagValue(BUILT_AT, calls);
    ObjectNode line = JSON.createObjectNode().put("sparktidyStep", FORMAT_VERSION);
    line.put("application", application).put("kind", kind);
    ids.forEach(line.putArray("ids")::add);
    line.set("calls", JSON.readTree(calls));
    lines.add(line.toString());
  }

  private String innermostCalls() {
    ArrayNode calls = JSON.createArrayNode();
    int count = stack.calls.size();
    for (Call call : stack.calls.subList(Math.max(0, count - MOST_CALLS), count)) call.describeIn(calls.addObject());
    return calls.toString();
  }

  /** Of the columns that some of a node's expressions read. */
  private static List<Long> idsIn(LogicalPlan node, String expressions) throws ReflectiveOperationException {
    Set<Long> ids = new TreeSet<>();
    for (Object expression : Plans.itemsOf(node, expressions)) {
      ids.addAll(ownIdsOf(Plans.itemsOf(expression, "references")));
    }
    return new ArrayList<>(ids);
  }

  private static List<Long> ownIdsOf(List<Object> columns) {
    List<Long> ids = new ArrayList<>();
    for (Object column : columns) ids.add(((NamedExpression) column).exprId().id());
    return ids;
  }
}
