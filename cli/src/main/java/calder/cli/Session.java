package calder.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cache.Json;
import calder.cache.JsonText;
import calder.views.terminal.Terminal;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * {@code calder --session}: runs one command line after another for the Python package, which so
 * pays for Java's start once. It exits as soon as its standard input ends, even within a command.
 *
 * <p>A request is a line that holds a JSON array of arguments. Notes go to standard error as ever.
 * Standard output has, for each request:
 *
 * <ol>
 *   <li>before the command begins, {@link #BEGIN} and a line with a JSON array of the files that
 *       change when Calder is rebuilt;
 *   <li>the command's output in pieces, each after its length as a big-endian int;
 *   <li>the int -1 - status.
 * </ol>
 */
final class Session {
  static final String OPTION = "--session";

  /** Sets a reply off from whatever Java or a wrapping script has printed at the start. */
  private static final String BEGIN = "\0calder session\0";

  /**
   * Java keeps the heap that it has once needed, so a session that outgrows this ends after its
   * command. Work of that size takes far longer than the next start.
   */
  private static final long MOST_HEAP_BYTES = 1L << 30;

  private static final int COMMANDS_PER_COLLECTION = 20;
  private static final int IDLE_SECONDS = 2;

  private final DataOutputStream replies;
  private final long heapAtStart = Runtime.getRuntime().totalMemory();
  private long commands;

  private Session(OutputStream replies) {
    this.replies = new DataOutputStream(new BufferedOutputStream(replies));
  }

  /** Serves the process's standard input, and returns the process's exit status. */
  static int serve() {
    try {
      BufferedReader requests = Files.newBufferedReader(Path.of("/dev/stdin"));
      OutputStream replies = new FileOutputStream("/dev/stdout");
      // Closing these two leaves /dev/null in their place. So no plugin can read a request or
      // spoil a reply, not even by native code or by a program that it starts.
      System.in.close();
      System.out.close();
      System.setIn(InputStream.nullInputStream());
      System.setOut(System.err);
      BlockingQueue<String> queue = new LinkedBlockingQueue<>();
      Thread listener = new Thread(() -> listen(requests, queue), "calder-session");
      listener.setDaemon(true);
      listener.start();
      Session session = new Session(replies);
      do {
        session.answer(session.next(queue));
      } while (!session.isBloated());
      return 0;
    } catch (IOException | InterruptedException e) {
      System.err.println("The session ended: " + e.getMessage());
      return 1;
    }
  }

  private static void listen(BufferedReader requests, BlockingQueue<String> queue) {
    try {
      requests.lines().forEach(queue::add);
    } finally {
      System.exit(0);
    }
  }

  /**
   * Waits for a request. Tables lie outside the heap and are freed only by a full collection, which
   * Java would put off for thousands of commands. So one is made now and then, and when idle.
   */
  private String next(BlockingQueue<String> queue) throws InterruptedException {
    if (++commands % COMMANDS_PER_COLLECTION == 0) {
      System.gc();
    }
    String request = queue.poll(IDLE_SECONDS, TimeUnit.SECONDS);
    if (request != null) {
      return request;
    }
    System.gc();
    return queue.take();
  }

  private void answer(String request) throws IOException {
    replies.write((BEGIN + JsonText.compact(build()) + "\n").getBytes(UTF_8));
    replies.flush();
    List<String> arguments = JsonText.parse(request).asList().stream().map(Json::asText).toList();
    int status = Main.execute(arguments, new Terminal(new Pieces(), System.err, false, false));
    replies.writeInt(-1 - status);
    replies.flush();
  }

  private boolean isBloated() {
    return Runtime.getRuntime().totalMemory() - heapAtStart > MOST_HEAP_BYTES;
  }

  /** The jar of an installation, and the link by which a checkout names its newest build. */
  private static Json build() {
    String classPath = System.getProperty("java.class.path");
    Path jar = Path.of(classPath.split(File.pathSeparator, 2)[0]).toAbsolutePath();
    Path newest = jar.resolve("../../../current/lib/calder.jar").normalize();
    return Json.array(List.of(jar, newest), file -> Json.of(file.toString()));
  }

  private final class Pieces extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      replies.writeInt(length);
      replies.write(bytes, offset, length);
    }
  }
}
