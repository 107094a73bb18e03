package calder.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.schemas.Sha256;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The description of an entry, stored as {@code manifest.json}. Its last member is the SHA-256 of
 * all the bytes before that member, so any change to the file shows.
 *
 * @param recipe what decided the result
 * @param notes what else is known of it
 * @param calder the release that computed it
 * @param created when, in ISO 8601 and UTC
 * @param tables the Parquet files: {@link #MAIN} and the side tables, by name
 */
public record Manifest(
    Recipe recipe, Notes notes, String calder, String created, Map<String, Stored> tables) {

  /** The version of the cache format that this release writes. */
  public static final int FORMAT = 1;

  /** The name of the table that later stages read. */
  public static final String MAIN = "data";

  private static final int SEAL_LENGTH = seal("0".repeat(64)).length();

  /**
   * A Parquet file of the entry.
   *
   * @param schema the name of its dataset
   * @param rows the number of rows
   * @param digest the content digest of the table
   * @param bytes the size of the file
   * @param sha256 the checksum of the file
   */
  public record Stored(String schema, long rows, String digest, long bytes, String sha256) {}

  /** The table that later stages read. */
  public Stored main() {
    return Objects.requireNonNull(tables.get(MAIN));
  }

  public Json.Obj toJson() {
    return notes
        .addTo(Json.Obj.EMPTY.with("format", FORMAT).withAll(recipe.toJson()))
        .with("calder", calder)
        .with("created", created)
        .with(
            "tables",
            Json.object(
                tables,
                table ->
                    Json.Obj.EMPTY
                        .with("schema", table.schema())
                        .with("rows", table.rows())
                        .with("digest", table.digest())
                        .with("bytes", table.bytes())
                        .with("sha256", table.sha256())));
  }

  /** Reads a manifest of this format, or throws IllegalArgumentException. */
  static Manifest fromJson(Json.Obj json) {
    Map<String, Stored> tables = new LinkedHashMap<>();
    for (Map.Entry<String, Json> member : json.get("tables").asObject().members().entrySet()) {
      Json.Obj table = member.getValue().asObject();
      tables.put(
          member.getKey(),
          new Stored(
              table.get("schema").asText(),
              table.get("rows").asLong(),
              table.get("digest").asText(),
              table.get("bytes").asLong(),
              table.get("sha256").asText()));
    }
    if (!tables.containsKey(MAIN)) {
      throw new IllegalArgumentException("no main table");
    }
    return new Manifest(
        Recipe.fromJson(json),
        Notes.fromJson(json),
        json.get("calder").asText(),
        json.get("created").asText(),
        tables);
  }

  byte[] toSealedBytes() {
    String text = JsonText.pretty(toJson());
    String body = text.substring(0, text.lastIndexOf('\n')) + ",\n";
    return (body + seal(Sha256.of(body.getBytes(UTF_8)))).getBytes(UTF_8);
  }

  static boolean isSealed(byte[] file) {
    int body = file.length - SEAL_LENGTH;
    return body > 0
        && new String(file, body, SEAL_LENGTH, UTF_8)
            .equals(seal(new Sha256().add(ByteBuffer.wrap(file, 0, body)).hex()));
  }

  private static String seal(String checksum) {
    return "  \"checksum\": \"" + checksum + "\"\n}\n";
  }
}
