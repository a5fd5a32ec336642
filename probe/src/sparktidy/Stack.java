package sparktidy;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** The calls that are under way on this thread. */
final class Stack {
  private static final String[] PLATFORM = {
    "org.apache.spark.", "org.sparkproject.", "io.delta.", "com.databricks.", "com.google.common.", "scala.", "java.",
    "jdk.", "sun.", "sparktidy."
  };
  private static final String[] TEST_RUNNERS = {
    "org.scalatest.", "org.junit.", "junit.", "org.testng.", "org.specs2.", "munit.", "utest.", "weaver.", "zio.test."
  };
  /** These read files on their own account: to infer a schema, or to follow a table's log. */
  private static final String[] SOURCES = {
    "org.apache.spark.sql.execution.datasources.", "org.apache.spark.sql.execution.command.",
    "org.apache.spark.sql.execution.streaming.", "org.apache.spark.sql.delta.", "com.databricks.sql.transaction.",
    "org.apache.iceberg.", "org.apache.hudi."
  };

  /** The outermost first. */
  final List<Call> calls = new ArrayList<>();
  boolean isInTest;
  boolean isInSource;

  private StackTraceElement callee;

  static Stack current() throws ReflectiveOperationException {
    Stack stack = new Stack();
    if (Walker.INSTANCE == null) {
      for (StackTraceElement frame : new Throwable().getStackTrace()) stack.add(frame, -1);
    } else {
      Walker.INSTANCE.fill(stack);
    }
    Collections.reverse(stack.calls);
    return stack;
  }

  /** The method of Spark's that the innermost call has gone into. */
  StackTraceElement entry() {
    return calls.get(calls.size() - 1).callee;
  }

  /** How many of those calls, from the outermost, are still under way. */
  int countShared(List<Call> earlier) {
    int count = 0;
    while (count < earlier.size() && count < calls.size() && earlier.get(count).isSame(calls.get(count))) count++;
    return count;
  }

  private void add(StackTraceElement frame, int position) {
    String name = frame.getClassName();
    if (startsWithAny(name, TEST_RUNNERS)) {
      isInTest = true;
    } else if (startsWithAny(name, SOURCES)) {
      isInSource |= calls.isEmpty();
    } else if (!startsWithAny(name, PLATFORM) && callee != null && frame.getLineNumber() > 0) {
      calls.add(new Call(frame, callee, position));
    }
    callee = frame;
  }

  private static boolean startsWithAny(String name, String[] prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix)) return true;
    }
    return false;
  }

  /** Java 9's StackWalker, which a jar for Java 8 can reach only by reflection. */
  private static final class Walker {
    static final Walker INSTANCE = find();

    private final Class<?> walkerClass = Class.forName("java.lang.StackWalker");
    private final Class<?> frameClass = Class.forName("java.lang.StackWalker$StackFrame");
    private final Object walker = walkerClass.getMethod("getInstance").invoke(null);
    private final Method forEach = walkerClass.getMethod("forEach", Consumer.class);
    private final Method element = frameClass.getMethod("toStackTraceElement");
    private final Method position = frameClass.getMethod("getByteCodeIndex");

    private Walker() throws ReflectiveOperationException {}

    private static Walker find() {
      try {
        return new Walker();
      } catch (ReflectiveOperationException absence) {
        return null;
      }
    }

    void fill(Stack stack) throws ReflectiveOperationException {
      List<Object> frames = new ArrayList<>();
      forEach.invoke(walker, (Consumer<Object>) frames::add);
      for (Object frame : frames) stack.add((StackTraceElement) element.invoke(frame), (Integer) position.invoke(frame));
    }
  }
}
