package sparktidy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.TableIdentifier;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.connector.catalog.CatalogPlugin;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;

/** Questions about one node of a plan. Its classes go by their simple names, since versions of Spark move them. */
final class Plans {
  private static final Set<String> READS =
      setOf("LogicalRelation HiveTableRelation DataSourceV2Relation StreamingRelation StreamingRelationV2");
  /** An aggregate is not among them: it names its columns after its expressions, and a pivot after the data. */
  private static final Set<String> PLAIN_STEPS = setOf(
      "Filter SubqueryAlias ResolvedHint Repartition RepartitionByExpression LocalLimit GlobalLimit Sort Sample"
          + " Deduplicate Distinct Union Join Generate EventTimeWatermark");
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ -]*");
  private static final Pattern TIME_TRAVEL = Pattern.compile("(?i)\\bas\\s+of\\b|@v?\\d");
  private static final Pattern TEST_DATA = Pattern.compile("/(src/(test|it)|test-classes|resources/test)/");
  private static final String SESSION_CATALOG = "spark_catalog";

  private Plans() {}

  static Set<String> setOf(String words) {
    return new HashSet<>(Arrays.asList(words.split(" ")));
  }

  static boolean isRead(LogicalPlan node) {
    return READS.contains(kindOf(node));
  }

  /** Whether no name that it gives can be a literal of the code's, or a value from the data. */
  static boolean isPlainStep(LogicalPlan node) throws ReflectiveOperationException {
    String kind = kindOf(node);
    if (!kind.equals("Project") && !kind.equals("Window")) return PLAIN_STEPS.contains(kind);
    for (Object item : itemsOf(node, kind.equals("Project") ? "projectList" : "windowExpressions")) {
      if (item instanceof Alias && isNamedAfterValue((Alias) item)) return false;
    }
    return true;
  }

  private static boolean isNamedAfterValue(Alias alias) {
    boolean isBareLiteral = alias.child() instanceof Literal && alias.child().toString().equals(alias.name());
    return isBareLiteral || !PLAIN_NAME.matcher(alias.name()).matches();
  }

  /** A database names a query's column after its expression, unless it has an alias. */
  static boolean quotesQuery(LogicalPlan read) throws ReflectiveOperationException {
    Object relation = relationOf(read);
    if (relation == null || !relation.getClass().getSimpleName().equals("JDBCRelation")) return false;
    for (String name : read.schema().fieldNames()) {
      if (!PLAIN_NAME.matcher(name).matches() || relation.toString().contains("'" + name + "'")) return true;
    }
    return false;
  }

  /** Whether the SQL that it comes from asks for an earlier version of some table. */
  static boolean travelsInTime(LogicalPlan node) throws ReflectiveOperationException {
    Object sql = firstOf(node.origin(), "sqlText");
    return sql != null && TIME_TRAVEL.matcher((String) sql).find();
  }

  /** The same for two frames that have the very same columns, as before and after a filter. */
  static List<Long> columnIdsOf(LogicalPlan node) throws ReflectiveOperationException {
    List<Long> ids = new ArrayList<>();
    for (Object column : itemsOf(node, "output")) ids.add(((Attribute) column).exprId().id());
    return ids;
  }

  /** Null unless it reads a table of a catalog. */
  static String tableOf(LogicalPlan read) throws ReflectiveOperationException {
    switch (kindOf(read)) {
      case "LogicalRelation":
        return nameOf((CatalogTable) firstOf(read, "catalogTable"));
      case "HiveTableRelation":
        return nameOf((CatalogTable) call(read, "tableMeta"));
      case "DataSourceV2Relation":
        return nameOf((CatalogPlugin) firstOf(read, "catalog"), (Identifier) firstOf(read, "identifier"));
      default:
        return null;
    }
  }

  private static String nameOf(CatalogTable table) {
    if (table == null) return null;
    TableIdentifier name = table.identifier();
    return plainName(name.database().isEmpty() ? name.table() : name.database().get() + "." + name.table());
  }

  private static String nameOf(CatalogPlugin catalog, Identifier table) {
    if (catalog == null || table == null) return null;
    List<String> parts = new ArrayList<>(Arrays.asList(table.namespace()));
    if (!catalog.name().equals(SESSION_CATALOG)) parts.add(0, catalog.name());
    parts.add(table.name());
    return plainName(String.join(".", parts));
  }

  /** Some formats give a path as a table's name, and a path may hold a password. */
  private static String plainName(String name) {
    return name.matches("[\\p{L}\\p{N}_.-]+") ? name : null;
  }

  static boolean readsTestData(LogicalPlan read) throws ReflectiveOperationException {
    Object relation = relationOf(read);
    if (!(relation instanceof HadoopFsRelation)) return false;
    Object path = firstOf(((HadoopFsRelation) relation).location(), "rootPaths");
    return path != null && TEST_DATA.matcher(path + "/").find();
  }

  private static Object relationOf(LogicalPlan read) throws ReflectiveOperationException {
    return kindOf(read).equals("LogicalRelation") ? call(read, "relation") : null;
  }

  /** A command, such as one that makes a view, keeps its query apart. */
  static List<LogicalPlan> childrenOf(LogicalPlan node) throws ReflectiveOperationException {
    List<Object> children = itemsOf(node, "children");
    List<LogicalPlan> plans = new ArrayList<>();
    for (Object child : children.isEmpty() ? itemsOf(node, "innerChildren") : children) {
      if (child instanceof LogicalPlan) plans.add((LogicalPlan) child);
    }
    return plans;
  }

  static String kindOf(LogicalPlan node) {
    return node.getClass().getSimpleName();
  }

  /** Of a method that gives a Seq or an Option. Seq is another class in Scala 2.13, so a direct call would not link. */
  static List<Object> itemsOf(Object target, String method) throws ReflectiveOperationException {
    Object result = call(target, method);
    scala.collection.Iterator<?> items = result instanceof scala.Option
        ? ((scala.Option<?>) result).iterator()
        : ((scala.collection.Iterable<?>) result).iterator();
    List<Object> list = new ArrayList<>();
    while (items.hasNext()) list.add(items.next());
    return list;
  }

  private static Object firstOf(Object target, String method) throws ReflectiveOperationException {
    List<Object> items = itemsOf(target, method);
    return items.isEmpty() ? null : items.get(0);
  }

  static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }
}
