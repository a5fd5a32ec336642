package sparktidy;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Writes the record on a thread of its own, so that a disk which hangs cannot hold up the job. */
final class Output {
  private static final int MOST_CHARACTERS = 20_000_000;
  private static final int SECONDS_TO_FINISH = 2;

  /** Each has its own limit, so that a loop's many steps leave room for the columns. */
  static final Output COLUMNS = new Output();
  static final Output STEPS = new Output();

  private static final AtomicBoolean hasWarned = new AtomicBoolean();
  private static ExecutorService writer;

  private final Set<String> written = new HashSet<>();
  private long characters;

  private Output() {}

  synchronized void append(String path, String line) {
    if (characters > MOST_CHARACTERS) {
      warnOnce("the record has reached its largest size");
    } else if (written.add(path + line)) {
      characters += line.length();
      writer().execute(() -> write(new File(path.replaceFirst("^file:(//)?", "")), line));
    }
  }

  static void warnOnce(String cause) {
    if (!hasWarned.getAndSet(true)) System.err.println("sparktidy probe: the record is not complete: " + cause + ".");
  }

  private static synchronized ExecutorService writer() {
    if (writer != null) return writer;
    writer = Executors.newSingleThreadExecutor(work -> {
      Thread thread = new Thread(work, "sparktidy-probe");
      thread.setDaemon(true);
      return thread;
    });
    Runtime.getRuntime().addShutdownHook(new Thread(Output::finish));
    return writer;
  }

  /** One write for each line, since the JVMs of a test run share the file. */
  private static void write(File file, String line) {
    if (file.getPath().matches("\\w\\w+:.*")) {
      warnOnce("the output must be a file on the driver, not a URL");
      return;
    }
    if (file.getParentFile() != null) file.getParentFile().mkdirs();
    try (OutputStream out = new FileOutputStream(file, true)) {
      out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException problem) {
      warnOnce("cannot write " + file + " (" + problem.getMessage() + ")");
    }
  }

  private static void finish() {
    writer.shutdown();
    try {
      if (!writer.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS)) warnOnce("the output does not answer");
    } catch (InterruptedException interruption) {
      Thread.currentThread().interrupt();
    }
  }
}
