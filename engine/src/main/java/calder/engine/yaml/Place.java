package calder.engine.yaml;

import calder.schemas.InputException;
import java.nio.file.Path;

/**
 * Where a value was written.
 *
 * @param source the file as messages name it, or the argument such as {@code --set noise.level=0}
 * @param directory what a relative path written here is relative to
 * @param line from 1; 0 in an argument
 * @param column from 1
 */
public record Place(String source, Path directory, int line, int column) {
  /** The place of something that is not a file. Paths in it start at the working directory. */
  public static Place argument(String text) {
    return new Place(text, Path.of(""), 0, 0);
  }

  /** Whether this is an argument, and no file. */
  public boolean isArgument() {
    return line == 0;
  }

  /** An error at this place. */
  public InputException error(String message) {
    return new InputException(this + ": " + message);
  }

  @Override
  public String toString() {
    return isArgument() ? source : source + ":" + line + ":" + column;
  }
}
