package calder.views.figure;

import calder.cache.Entry;
import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.engine.run.StudyPoint;
import calder.schemas.Datasets;
import calder.views.geometry.Surroundings;
import java.util.Optional;

/**
 * An image of an {@link Atlas}.
 *
 * @param place its values on the axes
 * @param key its cache key
 * @param truthKey that of the true potential, or "" if none is known
 */
record Exposure(
    Json.Obj place, Dataset image, String key, Optional<Dataset> truth, String truthKey) {
  static Exposure of(StudyPoint point, Json.Obj place, Dataset image) {
    Optional<Dataset> truth =
        image.is(Datasets.INVERSION) ? new Surroundings(image).truth() : Optional.empty();
    return new Exposure(
        place, image, key(point, image), truth, truth.map(q -> key(point, q)).orElse(""));
  }

  private static String key(StudyPoint point, Dataset dataset) {
    return point.outcome(dataset.name()).result().map(Entry::key).orElse("");
  }

  /** The name of the stage that scores it, unless that says nothing, and otherwise its own. */
  String scorer() {
    return metrics()
        .map(Dataset::name)
        .filter(name -> !name.equals("metrics"))
        .orElse(image.name());
  }

  /** Its L² error, or null. */
  Json error() {
    return metrics().map(stage -> stage.summary().get("l2_error")).orElse(Json.Null.VALUE);
  }

  Optional<Dataset> metrics() {
    return image.is(Datasets.INVERSION)
        ? image.consumers(Datasets.METRICS).findFirst()
        : Optional.empty();
  }
}
