package calder.schemas.source;

import calder.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;

/** Holds what one file unpacks to within the size limit of a file, and words its damage. */
final class Unpacking {
  /** Work that a damaged file may make fail in any way. */
  interface Attempt<T> {
    T run() throws IOException;
  }

  final String name;

  private final String format;
  private final long limit;
  private long used;

  /**
   * Starts on a file.
   *
   * @param format such as "gzip file"
   */
  Unpacking(String name, String format, long limit) {
    this.name = name;
    this.format = format;
    this.limit = limit;
  }

  /** Counts bytes that are about to be unpacked. */
  void claim(long bytes) {
    if (bytes < 0 || bytes > limit - used) {
      throw new InputException(
          "%s unpacks to more than the limit of %s MB: 1024 MB, or a quarter of the Java heap if less."
              .formatted(name, limit >> 20));
    }
    used += bytes;
  }

  /** Counts an array of eight-byte values, and gives their number. */
  int claim(int[] shape) {
    long count = Variable.count(shape);
    claim(count > Integer.MAX_VALUE ? Long.MAX_VALUE : count * Long.BYTES);
    return (int) count;
  }

  /** Runs through a stream without keeping it, closes it, and gives its length. */
  int measure(InputStream in) throws IOException {
    try (in) {
      byte[] buffer = new byte[1 << 13];
      int length = 0;
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        claim(n);
        length += n;
      }
      return length;
    }
  }

  /** A stream's bytes. It is measured first, so one past the limit takes no memory. */
  byte[] bytes(Attempt<InputStream> stream) throws IOException {
    byte[] bytes = new byte[measure(stream.run())];
    try (InputStream in = stream.run()) {
      in.readNBytes(bytes, 0, bytes.length);
    }
    return bytes;
  }

  /**
   * Runs a step. Libraries take a damaged length on trust, so they may even run out of memory.
   *
   * @param what the subject of "cannot be read"
   */
  <T> T guarded(String what, Attempt<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw damaged(what + " is cut short or cannot be decoded");
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "%s is damaged, or too large for the Java heap: %s cannot be held."
              .formatted(name, what));
    }
  }

  /** A variable whose decoding is guarded. */
  Variable variable(String variable, int[] shape, Attempt<Elements> decoder) {
    return new Variable(variable, shape, () -> guarded(subject(variable), decoder));
  }

  /** A variable that is no matrix, and is refused if it is needed. */
  Variable unsuitable(String variable, String cause) {
    return unsuitable(variable, new int[0], cause);
  }

  /** The same with a shape, so that no other matrix is silently read in its place. */
  Variable unsuitable(String variable, int[] shape, String cause) {
    return new Variable(
        variable,
        shape,
        () -> {
          throw refusal(variable, cause);
        });
  }

  /**
   * Refuses a variable of a valid file. The cause follows the variable's name, and gives the
   * remedy.
   */
  InputException refusal(String variable, String cause) {
    return new InputException("%s: %s %s.".formatted(name, subject(variable), cause));
  }

  private static String subject(String variable) {
    return variable.isEmpty() ? "its array" : "variable " + CellText.quote(variable);
  }

  InputException damaged(String cause) {
    return new InputException("%s is a damaged %s: %s.".formatted(name, format, cause));
  }
}
