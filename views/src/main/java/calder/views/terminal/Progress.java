package calder.views.terminal;

import java.util.function.LongSupplier;

/** A bar with the time remaining on a terminal, and a plain line now and then elsewhere. */
public final class Progress {
  private static final int BAR_WIDTH = 24;
  private static final int NAME_WIDTH = 24;
  private static final int STEP_WIDTH = 52;
  private static final double SECONDS_BETWEEN_BARS = 0.1;
  private static final double SECONDS_BETWEEN_LINES = 2;

  private final Terminal terminal;
  private final LongSupplier nanoTime;
  private String activity = "";
  private String step = "";
  private int total;
  private int shownDone;
  private long started;
  private long shown;
  private int firstDone;
  private long firstEnded;

  public Progress(Terminal terminal, LongSupplier nanoTime) {
    this.terminal = terminal;
    this.nanoTime = nanoTime;
  }

  /** An activity has {@code done} of its {@code parts} behind it. */
  public void update(String name, int done, int parts) {
    long now = nanoTime.getAsLong();
    boolean fresh = !name.equals(activity) || parts != total || done < shownDone;
    if (fresh) {
      activity = name;
      step = "";
      total = parts;
      shownDone = done;
      started = now;
      shown = now;
    }
    if (fresh || firstDone == 0) {
      firstDone = done;
      firstEnded = now;
    }
    double quiet = (now - shown) * 1e-9;
    if (terminal.errIsScreen()) {
      if (fresh || quiet >= SECONDS_BETWEEN_BARS) {
        terminal.status(bar(done, now));
        shown = now;
        shownDone = done;
      }
    } else if (total > 1
        && (fresh ? done == 0 : done > shownDone && quiet >= SECONDS_BETWEEN_LINES)) {
      terminal.note(activity + ": " + done + " of " + total + " done" + remaining(done, now));
      shown = now;
      shownDone = done;
    }
  }

  /** A stage of the activity has begun a step. A screen shows it in place of a lone task's bar. */
  public void step(String stage, String words) {
    long now = nanoTime.getAsLong();
    if (!terminal.errIsScreen()
        && (step.isEmpty() || (now - shown) * 1e-9 >= SECONDS_BETWEEN_LINES)) {
      terminal.note(stage + ": " + words);
      shown = now;
    }
    step = words;
  }

  /** Takes the bar away. */
  public void end() {
    terminal.eraseStatus();
  }

  /** It fits 80 columns, since a line that wraps cannot be replaced. */
  private String bar(int done, long now) {
    String name = cut(activity, NAME_WIDTH);
    if (total <= 1) {
      return name + (step.isEmpty() ? " …" : ": " + cut(step, STEP_WIDTH));
    }
    int filled = (int) ((long) BAR_WIDTH * done / total);
    return "%s %s%s %s/%s%s"
        .formatted(
            name,
            "█".repeat(filled),
            "░".repeat(BAR_WIDTH - filled),
            done,
            total,
            remaining(done, now));
  }

  private static String cut(String text, int width) {
    return text.length() > width ? text.substring(0, width - 1) + "…" : text;
  }

  /**
   * The pace counts from the first part's end, which leaves out the start-up. Parts that run side
   * by side end in bursts, so there is no estimate until as long again has passed.
   */
  private String remaining(int done, long now) {
    long paced = now - firstEnded;
    if (done == firstDone || done == total || paced < firstEnded - started) {
      return "";
    }
    long seconds = (long) Math.ceil(paced / 1e9 * (total - done) / (done - firstDone));
    return ", " + (seconds < 120 ? seconds + " s" : (seconds + 30) / 60 + " min") + " left";
  }
}
