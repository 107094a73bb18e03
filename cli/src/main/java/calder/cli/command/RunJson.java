package calder.cli.command;

import calder.cache.Json;
import calder.cache.Manifest;
import calder.engine.run.Outcome;
import calder.engine.run.Result;
import calder.engine.run.StudyPoint;
import calder.engine.run.SweepTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code run --json} prints. Scripts depend on it: add fields, but change none. */
final class RunJson {
  private RunJson() {}

  static Json of(Result result) {
    Json.Obj json = Json.Obj.EMPTY.with("runs", Json.array(result.points(), RunJson::point));
    if (result.isSweep()) {
      SweepTable table = SweepTable.of(result);
      json = json.with("sweep", Json.array(table.rows(), row -> row));
      json =
          json.with("warnings", placed(RunMessages.warnings(result)))
              .with("errors", placed(RunMessages.errors(result)));
      Optional<SweepTable> seeds = table.overSeeds();
      if (seeds.isPresent()) {
        json = json.with("over_seeds", Json.array(seeds.get().rows(), row -> row));
      }
    }
    return json.with("workers", Json.object(result.workers(), tasks -> Json.of((long) tasks)));
  }

  private static Json placed(Map<String, String> places) {
    return Json.array(
        List.copyOf(places.entrySet()),
        each -> Json.Obj.EMPTY.with("message", each.getKey()).with("where", each.getValue()));
  }

  private static Json point(StudyPoint point) {
    List<Json> stages = new ArrayList<>();
    for (Outcome outcome : point.outcomes()) {
      if (outcome instanceof Outcome.Done done) {
        stages.add(stage(done));
      }
    }
    Json.Obj json =
        Json.Obj.EMPTY
            .with("overrides", point.pipeline().overrides())
            .with("stages", new Json.Array(stages))
            .with("metrics", SweepTable.figures(point));
    List<Outcome.Failed> failures = point.failures();
    return failures.isEmpty()
        ? json
        : json.with("error", String.valueOf(failures.get(0).error().getMessage()))
            .with(
                "failed",
                Json.array(
                    failures,
                    failed ->
                        head(failed).with("error", String.valueOf(failed.error().getMessage()))));
  }

  static Json.Obj head(Outcome outcome) {
    return Json.Obj.EMPTY.with("name", outcome.step().name()).with("type", outcome.step().type());
  }

  static Json.Obj stage(Outcome.Done done) {
    Manifest manifest = done.entry().manifest();
    return head(done)
        .with("status", done.computed() ? "computed" : "cached")
        .with("key", done.entry().key())
        .with("path", done.entry().path().toString())
        .with("rows", manifest.main().rows())
        .with("seconds", manifest.notes().seconds())
        .with("summary", manifest.notes().summary())
        .with("digest", manifest.main().digest())
        .with("warnings", Json.array(manifest.notes().warnings(), Json::of));
  }
}
