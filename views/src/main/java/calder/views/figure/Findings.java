package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.InvalidProblemException;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.views.html.HtmlPage;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The part of a report that shows a pipeline's tables, which each {@link Exhibit} adds to. */
public final class Findings {
  private final HtmlPage page;
  private final List<Dataset> stages;
  private final Gallery gallery;
  private final Selection selection;
  private final Set<Dataset> drawn = new HashSet<>();
  private boolean compared;

  public Findings(HtmlPage page, List<Dataset> stages, Gallery gallery, Selection selection) {
    this.page = page;
    this.stages = stages.stream().sorted(Comparator.comparing(Dataset::isDraft)).toList();
    this.gallery = gallery;
    this.selection = selection;
  }

  /** Adds the sections of the built-in figures, and one for what only plugins draw. */
  public void add() {
    gallery.exhibits().forEach(exhibit -> exhibit.report(this));
    section(
        "Other results",
        stages.stream()
            .filter(stage -> !drawn.contains(stage) && gallery.isPlugged(stage))
            .toList());
  }

  /** Adds the final images side by side, once, if there are at least so many. */
  public void compareImages(int fewest) {
    List<Dataset> finals =
        tables(Datasets.INVERSION).stream()
            .filter(image -> !image.isDraft() && image.table().rows() > 0)
            .toList();
    if (!compared
        && finals.size() >= fewest
        && finals.size() <= Images.MOST
        && finals.stream().map(image -> image.table().has("z")).distinct().count() == 1) {
      compared = true;
      List<String> names = finals.stream().map(Dataset::name).toList();
      try {
        page.figure(new Images(names, finals).sideBySide(selection), "");
      } catch (InputException | InvalidProblemException odd) {
        // The odd image's own figure says what is wrong with it.
      }
    }
  }

  /** The tables and side tables of a kind, with final results before their drafts. */
  List<Dataset> tables(Schema kind) {
    return stages.stream()
        .flatMap(stage -> stage.is(kind) ? Stream.of(stage) : stage.side(kind).stream())
        .toList();
  }

  /** The tables of a kind that no stage of kind {@code next} reads, and so shows. */
  List<Dataset> unread(Schema kind, Schema next) {
    return tables(kind).stream()
        .filter(table -> table.consumers(next).findAny().isEmpty())
        .toList();
  }

  /** Adds the figures of some tables to a section, which exists only if there are any. */
  void section(String title, List<Dataset> tables) {
    if (!tables.isEmpty()) {
      page.section(title);
      tables.forEach(this::figure);
    }
  }

  /** Adds small figures to the section on the set-up, where they stand side by side. */
  void setUp(List<Dataset> tables) {
    if (!tables.isEmpty()) {
      page.section("Set-up");
      page.gallery();
      tables.forEach(this::figure);
    }
  }

  /** For a section that has more than figures. */
  HtmlPage page() {
    return page;
  }

  Selection selection() {
    return selection;
  }

  /** Adds the figure of a table, and tells whether it has one. */
  boolean figure(Dataset table) {
    drawn.add(table);
    return figure(table.owner().orElse(table).name(), () -> gallery.figure(table, selection));
  }

  /**
   * A table that cannot be drawn, such as an odd one from a user's program, costs only its figure.
   *
   * @param stage its name, or "" for a figure of several
   * @return whether a figure was added
   */
  boolean figure(String stage, Supplier<Optional<Figure>> drawing) {
    try {
      Optional<Figure> figure = drawing.get();
      figure.ifPresent(made -> page.figure(made, stage));
      return figure.isPresent();
    } catch (InputException | InvalidProblemException e) {
      page.warning((stage.isEmpty() ? "A figure" : stage) + " cannot be drawn: " + e.getMessage());
      return false;
    }
  }
}
