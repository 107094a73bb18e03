package calder.cache;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What is recorded with a result but does not decide it.
 *
 * @param stage the name that the stage had when it was computed
 * @param sources the path of each file that it read, with the file's SHA-256
 * @param seconds the wall time that it took
 * @param summary the stage's own figures
 * @param warnings shown whenever the result is used
 * @param serves for an intermediate table, the keys of the results that it is worth keeping with
 */
public record Notes(
    String stage,
    Map<String, String> sources,
    double seconds,
    Json.Obj summary,
    List<String> warnings,
    List<String> serves) {

  /** The notes of a shard or another intermediate table. */
  public static Notes intermediate(String stage, double seconds, List<String> serves) {
    return new Notes(stage, Map.of(), seconds, Json.Obj.EMPTY, List.of(), serves);
  }

  Json.Obj addTo(Json.Obj json) {
    return json.with("stage", stage)
        .with("sources", Json.object(sources, Json::of))
        .with("seconds", seconds)
        .with("summary", summary)
        .with("warnings", Json.array(warnings, Json::of))
        .with("serves", Json.array(serves, Json::of));
  }

  static Notes fromJson(Json.Obj json) {
    Map<String, String> sources = new LinkedHashMap<>();
    json.get("sources").asObject().members().forEach((path, v) -> sources.put(path, v.asText()));
    return new Notes(
        json.get("stage").asText(),
        sources,
        json.get("seconds").asDouble(),
        json.get("summary").asObject(),
        texts(json.get("warnings")),
        texts(json.get("serves")));
  }

  private static List<String> texts(Json array) {
    return array.asList().stream().map(Json::asText).toList();
  }
}
