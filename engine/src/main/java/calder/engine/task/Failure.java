package calder.engine.task;

import calder.cache.CacheException;
import calder.cache.Json;
import calder.engine.pipeline.Step;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.engine.stage.StageException;
import calder.numerics.Heap;
import calder.schemas.InputException;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Why a stage gave no result, in a form that can pass between processes.
 *
 * @param subject the parameter or the input that is wrong, if one is
 * @param row the row of that input
 */
public record Failure(Kind kind, String message, String subject, int row) {
  /** What is to blame. */
  public enum Kind {
    PARAMETER,
    ROW,
    INPUT,
    STAGE
  }

  /**
   * Does a step's work, and returns its failure. That of the cache ends the run, and is thrown. So
   * is an interruption, which says nothing about the stage.
   */
  public static Optional<Failure> of(Step<?> step, Runnable work) {
    try {
      requireUninterrupted();
      work.run();
      return Optional.empty();
    } catch (RuntimeException e) {
      // An interruption also closes the files that the thread uses, which then fail in many ways.
      if (e instanceof CancellationException || Thread.currentThread().isInterrupted()) {
        throw interrupted(step.name());
      }
      if (e instanceof CacheException) {
        throw e;
      }
      return Optional.of(classify(step.stage().explain(e)));
    } catch (OutOfMemoryError e) {
      MemoryCache.clear();
      return Optional.of(new Failure(Kind.STAGE, outOfMemory(), "", 0));
    } catch (StackOverflowError | LinkageError | AssertionError e) {
      return Optional.of(new Failure(Kind.STAGE, bug(e), "", 0));
    }
  }

  /** What to throw when the work on a stage, or the whole run, is interrupted. */
  public static StageException interrupted(String what) {
    return new StageException(what + " was interrupted. What it finished is in the cache.");
  }

  static void requireUninterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  /** What to say when the heap is full. */
  public static String outOfMemory() {
    return "it needs more memory than the limit of %s MB of Java heap. Raise that with"
            .formatted(Heap.bytes() >> 20)
        + " CALDER_JAVA_OPTS=-Xmx…, or lower --threads or the size of the problem.";
  }

  /** What to say of an exception that nothing expected. With CALDER_DEBUG it prints the trace. */
  public static String bug(Throwable failure) {
    if (System.getenv("CALDER_DEBUG") != null) {
      failure.printStackTrace();
    }
    return "internal error: " + failure + ". Set CALDER_DEBUG=1 to see where.";
  }

  private static Failure classify(RuntimeException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof ParameterException parameter) {
      return new Failure(Kind.PARAMETER, message, parameter.parameter(), 0);
    }
    if (e instanceof RowException wrong) {
      return new Failure(Kind.ROW, message, wrong.input(), wrong.row());
    }
    if (e instanceof InputException) {
      return new Failure(Kind.INPUT, message, "", 0);
    }
    return new Failure(Kind.STAGE, e instanceof StageException ? message : bug(e), "", 0);
  }

  Json toJson() {
    return Json.Obj.EMPTY
        .with("kind", kind.name())
        .with("message", message)
        .with("subject", subject)
        .with("row", row);
  }

  static Failure fromJson(Json.Obj json) {
    return new Failure(
        Kind.valueOf(json.get("kind").asText()),
        json.get("message").asText(),
        json.get("subject").asText(),
        (int) json.get("row").asLong());
  }
}
