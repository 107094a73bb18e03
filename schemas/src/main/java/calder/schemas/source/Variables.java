package calder.schemas.source;

import calder.schemas.Footer;
import calder.schemas.Schema;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Named columns or arrays.
 *
 * @param dataset the dataset that Calder wrote into the file, or {@code custom}
 * @param metadata the metadata of the table that Calder wrote
 */
public record Variables(
    String part, String place, List<Variable> all, String dataset, Map<String, String> metadata)
    implements Source {
  /** The text by which a file of arrays names its dataset. */
  public static final String DATASET = "calder_schema";

  /** The start of the names of the texts that hold the metadata there. */
  public static final String METADATA = "calder_metadata_";

  /**
   * The start of the names of the texts by which the Python package names the columns of an index.
   */
  private static final String INDEX = "calder_index_";

  /** What pyarrow calls an index that has no name. */
  public static final String UNNAMED_INDEX = "__index_level_0__";

  /** The columns of a file with the entries of a Parquet footer. */
  static Variables described(String file, List<Variable> all, Map<String, String> entries) {
    String pandas = entries.get("pandas");
    return new Variables(
        "",
        file,
        pandas == null ? all : PandasIndex.apply(pandas, all),
        Footer.dataset(entries),
        Footer.metadata(entries));
  }

  /** The arrays of a file, or of one structure in it. */
  static Variables of(String part, String file, List<Variable> arrays) {
    List<Variable> all = new ArrayList<>();
    Map<String, String> metadata = new TreeMap<>();
    Set<String> index = new HashSet<>();
    String dataset = Schema.CUSTOM;
    for (Variable array : arrays) {
      String name = array.name();
      if ((name.equals(DATASET) || name.startsWith(METADATA) || name.startsWith(INDEX))
          && array.squeezed().length == 0
          && array.values() instanceof Elements.Texts text) {
        if (name.equals(DATASET)) {
          dataset = text.values()[0];
        } else if (name.startsWith(INDEX)) {
          index.add(text.values()[0]);
        } else {
          metadata.put(name.substring(METADATA.length()), text.values()[0]);
        }
      } else {
        all.add(array);
      }
    }
    all.replaceAll(array -> index.contains(array.name()) ? array.asIndex() : array);
    String place = part.isEmpty() ? file : file + ", in " + CellText.quote(part);
    return new Variables(part, place, all, dataset, metadata);
  }

  /** A row, counted from 0, as messages show it. */
  public String place(int row) {
    return place + ", row " + (row + 1);
  }
}
