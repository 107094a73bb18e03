package calder.cache;

import calder.schemas.Sha256;
import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Everything that decides a result.
 *
 * @param type the stage type
 * @param version the version of that type
 * @param plugin the SHA-256 of the jar that defines the type; empty for a built-in one
 * @param parameters in canonical form: defaults filled in, and each file as {@link #file} gives it
 * @param inputs the tables that were read, by input name
 */
public record Recipe(
    String type, int version, String plugin, Json.Obj parameters, Map<String, Link> inputs) {
  private static final String FILE = "sha256";

  /**
   * An input. Only its digest enters the key, so an upstream stage that is recomputed to the same
   * table causes no further work.
   */
  public record Link(String type, String key, String digest) implements Serializable {}

  public Recipe {
    inputs = Collections.unmodifiableMap(new TreeMap<>(inputs));
  }

  /** The cache key. How it is hashed is part of the format. */
  public String key() {
    Sha256 hash = new Sha256().add(type).add(version).add(plugin);
    add(parameters, hash);
    for (Map.Entry<String, Link> input : inputs.entrySet()) {
      hash.add(input.getKey()).add(input.getValue().digest());
    }
    return hash.hex();
  }

  private static void add(Json value, Sha256 hash) {
    if (value instanceof Json.Obj object) {
      hash.add("object").add(object.members().size());
      for (Map.Entry<String, Json> member : new TreeMap<>(object.members()).entrySet()) {
        add(member.getValue(), hash.add(member.getKey()));
      }
    } else if (value instanceof Json.Array array) {
      hash.add("array").add(array.items().size());
      for (Json item : array.items()) {
        add(item, hash);
      }
    } else if (value instanceof Json.Real real) {
      hash.add("real").add(Double.doubleToLongBits(real.value()));
    } else if (value instanceof Json.Int whole) {
      hash.add("integer").add(whole.value());
    } else if (value instanceof Json.Text text) {
      hash.add("text").add(text.value());
    } else if (value instanceof Json.Bool flag) {
      hash.add(flag.value() ? "true" : "false");
    } else {
      hash.add("null");
    }
  }

  public Json.Obj toJson() {
    return Json.Obj.EMPTY
        .with("key", key())
        .with("type", type)
        .with("version", version)
        .with("plugin", plugin)
        .with("parameters", parameters)
        .with(
            "inputs",
            Json.object(
                inputs,
                link ->
                    Json.Obj.EMPTY
                        .with("type", link.type())
                        .with("key", link.key())
                        .with("digest", link.digest())));
  }

  static Recipe fromJson(Json.Obj json) {
    Map<String, Link> inputs = new TreeMap<>();
    for (Map.Entry<String, Json> input : json.get("inputs").asObject().members().entrySet()) {
      Json.Obj link = input.getValue().asObject();
      inputs.put(
          input.getKey(),
          new Link(
              link.get("type").asText(), link.get("key").asText(), link.get("digest").asText()));
    }
    return new Recipe(
        json.get("type").asText(),
        (int) json.get("version").asLong(),
        json.get("plugin").asText(),
        json.get("parameters").asObject(),
        inputs);
  }

  /** How a file with this digest stands among the parameters. */
  public static Json file(String digest) {
    return Json.Obj.EMPTY.with(FILE, digest);
  }

  public static boolean isFile(Json value) {
    return value instanceof Json.Obj object && object.members().keySet().equals(Set.of(FILE));
  }
}
