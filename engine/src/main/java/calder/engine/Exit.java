package calder.engine;

import java.util.concurrent.locks.LockSupport;

/** A clean-up that is done when it is closed, or before that if the process is told to end. */
public final class Exit implements AutoCloseable {
  private final Runnable cleanUp;
  private final Thread hook;

  private Exit(Runnable cleanUp) {
    this.cleanUp = cleanUp;
    this.hook = new Thread(cleanUp);
  }

  /** Adds a shutdown hook. If the process is ending already, it cleans up and waits for the end. */
  public static Exit register(Runnable cleanUp) {
    Exit exit = new Exit(cleanUp);
    try {
      Runtime.getRuntime().addShutdownHook(exit.hook);
    } catch (IllegalStateException ending) {
      cleanUp.run();
      while (true) {
        LockSupport.park();
      }
    }
    return exit;
  }

  /** Cleans up, and removes the hook, which a long-lived process would otherwise keep for good. */
  @Override
  public void close() {
    try {
      cleanUp.run();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException ending) {
        // The hook finds nothing left to do.
      }
    }
  }
}
