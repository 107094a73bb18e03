package calder.engine.task;

import calder.schemas.Table;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The steps of one computation of a result: it counts, announces, stores and recalls them. */
final class ResumableSteps {
  private final StoredPieces parts;
  private final Consumer<String> announce;
  private int count;

  ResumableSteps(StoredPieces parts, Consumer<String> announce) {
    this.parts = parts;
    this.announce = announce;
  }

  Table next(String what, Supplier<Table> build) {
    int number = count++;
    return parts
        .read(number)
        .orElseGet(
            () -> {
              announce.accept("step " + (number + 1) + (what.isEmpty() ? "" : ", " + what));
              return parts.compute(number, build);
            });
  }

  void discard() {
    parts.discard(count);
  }
}
