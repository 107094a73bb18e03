package calder.views.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cache.Json;
import calder.cache.JsonText;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Standard output for results and standard error for the rest, both in UTF-8. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final OutputStream out;
  private final PrintStream err;
  private final boolean outIsScreen;
  private final boolean errIsScreen;
  private final Set<String> notices = new HashSet<>();
  private boolean statusShown;

  public Terminal(OutputStream out, OutputStream err, boolean outIsScreen, boolean errIsScreen) {
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintStream(err, true, UTF_8);
    this.outIsScreen = outIsScreen;
    this.errIsScreen = errIsScreen;
  }

  /** Java cannot tell which of the streams is a terminal, so the launcher says. */
  public static Terminal ofProcess() {
    // What a plugin or a library prints must not end up inside CSV or JSON.
    System.setOut(System.err);
    return new Terminal(
        new PipeOutput(
            new PatientOutput(new FileOutputStream(FileDescriptor.out).getChannel()),
            Path.of("/dev/stdout")),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("calder.stdout.terminal"),
        Boolean.getBoolean("calder.stderr.terminal"));
  }

  /** Standard output as bytes. */
  public OutputStream out() {
    return out;
  }

  public boolean outIsScreen() {
    return outIsScreen;
  }

  boolean errIsScreen() {
    return errIsScreen;
  }

  /** Prints a result, and ends its line. */
  public void print(String text) {
    write(printable(text));
  }

  public void print(Json json) {
    write(JsonText.pretty(json));
  }

  /** Prints a line on standard error. */
  public void note(String text) {
    eraseStatus();
    err.println(printable(text));
  }

  /** Prints a notice on standard error, unless it has been given already. */
  public void notice(String text) {
    if (notices.add(text)) {
      note("notice: " + text);
    }
  }

  /** Shows a line on standard error that the next output replaces. */
  void status(String text) {
    err.print(ERASE_LINE + printable(text));
    statusShown = true;
  }

  void eraseStatus() {
    if (statusShown) {
      err.print(ERASE_LINE);
      statusShown = false;
    }
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(String text) {
    eraseStatus();
    try {
      out.write((text + "\n").getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps text from a file from steering the terminal. */
  private static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      shown.append(Character.isISOControl(c) && c != '\n' && c != '\t' ? '\uFFFD' : c);
    }
    return shown.toString();
  }
}
