package sparktidy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.types.StructType;

/** A Dataset that is made of nothing but reads, and the lines of the record that tell of it. */
final class Frame {
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final long RUN = ManagementFactory.getRuntimeMXBean().getStartTime();

  final StructType schema;
  /** The calls within which all of its making took place, the outermost first. */
  final List<Call> calls;
  final boolean isOfTest;
  /** It lacks a column that was read, which a filter can still reach. */
  final boolean isNarrowed;
  /** The calls before this one have gone on to make something else of it, so it is not their result. */
  int firstGiver;

  Frame(StructType schema, List<Call> calls, boolean isOfTest, boolean isNarrowed) {
    this.schema = schema;
    this.calls = calls;
    this.isOfTest = isOfTest;
    this.isNarrowed = isNarrowed;
    for (int depth = 0; depth < calls.size(); depth++) {
      if (calls.get(depth).isInInitializer()) firstGiver = depth;
    }
  }

  String asTable(String name) throws IOException {
    ObjectNode line = line().put("table", name);
    calls.get(calls.size() - 1).describeIn(line.putArray("calls").addObject());
    return line.toString();
  }

  /** As the result of its calls from this depth inwards. */
  String asResultFrom(int depth) throws IOException {
    ObjectNode line = line().put("narrowed", isNarrowed);
    ArrayNode givers = line.putArray("calls");
    for (Call call : calls.subList(depth, calls.size())) call.describeIn(givers.addObject());
    return line.toString();
  }

  private ObjectNode line() throws IOException {
    ObjectNode line = JSON.createObjectNode().put("sparktidyProbe", FORMAT_VERSION).put("run", RUN).put("test", isOfTest);
    JsonNode type = JSON.readTree(schema.json());
    for (Iterator<JsonNode> fields = type.get("fields").elements(); fields.hasNext(); ) {
      if (fields.next().path("metadata").has("__metadata_col")) fields.remove();
    }
    // Metadata can hold data: default values, comments, the labels of an indexer.
    for (JsonNode metadata : type.findValues("metadata")) ((ObjectNode) metadata).retain("__COLLATIONS");
    line.set("schema", type);
    return line;
  }
}
