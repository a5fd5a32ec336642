package sparktidy;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A call that the job's own code, or a library of its, is making. */
final class Call {
  final StackTraceElement caller;
  final StackTraceElement callee;
  /** Where it is in the caller's bytecode, which tells the calls of one line apart. Java 8 gives -1. */
  final int position;

  Call(StackTraceElement caller, StackTraceElement callee, int position) {
    this.caller = caller;
    this.callee = callee;
    this.position = position;
  }

  boolean isSame(Call other) {
    return position == other.position
        && caller.equals(other.caller)
        && callee.getMethodName().equals(other.callee.getMethodName());
  }

  /** What an initializer makes is kept in a field, and is not the result of the calls around it. */
  boolean isInInitializer() {
    String method = caller.getMethodName();
    return method.endsWith("init>") || method.contains("$lzy");
  }

  void describeIn(ObjectNode json) {
    json.put("class", caller.getClassName())
        .put("method", caller.getMethodName())
        .put("file", String.valueOf(caller.getFileName()))
        .put("line", caller.getLineNumber())
        .put("position", position)
        .put("callee", callee.getMethodName());
  }
}
