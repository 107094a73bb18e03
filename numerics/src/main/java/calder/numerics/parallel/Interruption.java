package calder.numerics.parallel;

import java.util.concurrent.CancellationException;

/**
 * Stops the work of a thread that is interrupted. Every loop of a {@link Crew} checks by itself.
 */
public final class Interruption {
  /** The thread whose work this one does: itself, unless it is a crew's helper. */
  private static final ThreadLocal<Thread> OWNER = ThreadLocal.withInitial(Thread::currentThread);

  private Interruption() {}

  /**
   * For a loop that can run for seconds. The thread stays interrupted.
   *
   * @throws CancellationException if this thread, or the one that it helps, is interrupted
   */
  public static void check() {
    check(owner());
  }

  static void check(Thread owner) {
    if (owner.isInterrupted()) {
      throw new CancellationException("the computation was interrupted");
    }
  }

  static Thread owner() {
    return OWNER.get();
  }

  /** Does work that an interruption of another thread stops. */
  static void onBehalfOf(Thread owner, Runnable work) {
    Thread before = OWNER.get();
    OWNER.set(owner);
    try {
      work.run();
    } finally {
      OWNER.set(before);
    }
  }
}
