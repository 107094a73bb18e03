package calder.cli.command;

import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.views.study.PointSet;
import java.util.Map;
import java.util.stream.Stream;

/** A run's warnings and errors, each once, with the words for the points that raised it. */
final class RunMessages {
  private RunMessages() {}

  static Map<String, String> warnings(Result result) {
    return new PointSet(result)
        .gather(point -> point.outcomes().stream().flatMap(RunMessages::warnings));
  }

  static Stream<String> warnings(Outcome outcome) {
    return outcome.result().stream()
        .flatMap(entry -> entry.manifest().notes().warnings().stream())
        .map(warning -> outcome.step().name() + ": " + warning);
  }

  static Map<String, String> errors(Result result) {
    return new PointSet(result)
        .gather(
            point ->
                point.failures().stream()
                    .map(failed -> String.valueOf(failed.error().getMessage())));
  }
}
