package calder.engine.task;

import calder.cache.Json;
import java.util.Optional;

/**
 * What a worker says when a task has ended.
 *
 * @param worker the process, as {@code pid@host}
 */
public record TaskReport(
    String worker, long startMillis, long endMillis, Optional<Failure> failure) {
  Json toJson() {
    return Json.Obj.EMPTY
        .with("worker", worker)
        .with("start", startMillis)
        .with("end", endMillis)
        .with("failure", failure.map(Failure::toJson).orElse(Json.Null.VALUE));
  }

  static TaskReport fromJson(Json.Obj json) {
    return new TaskReport(
        json.get("worker").asText(),
        json.get("start").asLong(),
        json.get("end").asLong(),
        json.get("failure") instanceof Json.Obj failure
            ? Optional.of(Failure.fromJson(failure))
            : Optional.empty());
  }
}
