package calder.engine;

import java.util.concurrent.locks.LockSupport;

/** Clean-up for when the process is told to end. */
public final class Exit {
  private Exit() {}

  /** Adds a shutdown hook. If the process is ending already, it cleans up and waits for the end. */
  public static Thread register(Runnable cleanUp) {
    Thread hook = new Thread(cleanUp);
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException ending) {
      cleanUp.run();
      while (true) {
        LockSupport.park();
      }
    }
    return hook;
  }
}
