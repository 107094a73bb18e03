package calder.cache;

import calder.schemas.InputException;
import calder.schemas.Parquet;
import java.util.Map;
import java.util.Optional;

/**
 * What a Parquet footer says of how the file was made, so that a copy explains itself. It holds no
 * time, name or path: the same computation writes the same footer.
 *
 * @param recipe what decided the table
 * @param calder the release that computed it
 * @param digest the content digest of the table
 */
public record Provenance(Recipe recipe, String calder, String digest) {
  private static final String FOOTER_KEY = "calder.provenance";

  Map<String, String> toFooter() {
    Json.Obj json = recipe.toJson().with("calder", calder).with("digest", digest);
    return Map.of(FOOTER_KEY, JsonText.compact(json));
  }

  /** The provenance in a Parquet file, if it has any. */
  public static Optional<Provenance> of(byte[] parquet, String name) {
    String text = Parquet.footer(parquet, name).get(FOOTER_KEY);
    if (text == null) {
      return Optional.empty();
    }
    try {
      Json.Obj json = JsonText.parse(text).asObject();
      Recipe recipe = Recipe.fromJson(json);
      // No checksum covers the footer of a copy, and its keys are about to be looked up.
      if (!recipe.key().equals(json.get("key").asText())
          || !recipe.inputs().values().stream().allMatch(in -> in.key().matches("[0-9a-f]{64}"))) {
        throw new IllegalArgumentException("a wrong key");
      }
      return Optional.of(
          new Provenance(recipe, json.get("calder").asText(), json.get("digest").asText()));
    } catch (IllegalArgumentException e) {
      throw new InputException(name + " is damaged: the provenance in its footer is garbled.");
    }
  }
}
