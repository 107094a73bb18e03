package calder.views.report;

import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Suggestion;
import calder.schemas.Table;
import calder.views.study.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The argument of {@code --columns}: names in their new order, each with {@code =LABEL} if it is to
 * have another.
 */
public record ColumnChoice(List<String> names, List<String> labels) {
  /** Reads the argument. A backslash makes a comma or an equals sign after it part of the text. */
  public static ColumnChoice parse(String text) {
    List<String> names = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String item : text.split("(?<!\\\\),", -1)) {
      String[] sides = item.split("(?<!\\\\)=", 2);
      String name = plain(sides[0]);
      String label = plain(sides[sides.length - 1]);
      if (name.isEmpty() || label.isEmpty()) {
        throw new InputException(
            "--columns %s: write names between commas, each with =LABEL if it is to be renamed, as in 'x,re=q'."
                .formatted(text));
      }
      if (!seen.add(label)) {
        throw new InputException("--columns: two columns would be named \"" + label + "\".");
      }
      names.add(name);
      labels.add(label);
    }
    return new ColumnChoice(names, labels);
  }

  static ColumnChoice all(Collection<String> names) {
    return new ColumnChoice(List.copyOf(names), List.copyOf(names));
  }

  /** With the user's words for those columns that have no label of their own. */
  ColumnChoice worded(Wording words) {
    List<String> worded = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      worded.add(labels.get(i).equals(names.get(i)) ? words.of(names.get(i)) : labels.get(i));
    }
    return new ColumnChoice(names, worded);
  }

  private static String plain(String text) {
    return text.replaceAll("\\\\([,=])", "$1").strip();
  }

  /** Refuses a name that is not among these. */
  void requireAmong(Collection<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        String advice = " The table has " + String.join(", ", known) + ".";
        throw new InputException(
            "--columns: there is no column \"%s\".%s"
                .formatted(name, Suggestion.of(name, known, advice)));
      }
    }
  }

  /** The chosen columns. They make a table of no particular kind, without the metadata. */
  public Table of(Table table) {
    requireAmong(table.schema().columns().stream().map(Column::name).toList());
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      Column old = table.schema().column(names.get(i)).orElseThrow();
      columns.add(new Column(labels.get(i), old.type(), old.role(), old.description()));
    }
    Table.Builder chosen = Table.builder(new Schema(Schema.CUSTOM, columns));
    for (int i = 0; i < names.size(); i++) {
      switch (columns.get(i).type()) {
        case DOUBLE -> chosen.column(labels.get(i), table.doubles(names.get(i)));
        case INTEGER -> chosen.column(labels.get(i), table.longs(names.get(i)));
        case TEXT -> chosen.column(labels.get(i), table.texts(names.get(i)));
      }
    }
    return chosen.build();
  }
}
