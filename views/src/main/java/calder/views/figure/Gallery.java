package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.engine.stage.Stage;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.views.audit.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The figures that can be drawn: those of plugins first, then the built-in ones. */
public final class Gallery {
  private final List<Illustrator> plugged = new ArrayList<>();
  private final List<Illustrator> all = new ArrayList<>();

  /** The built-in figures, and those in the jars of these stage types. */
  public Gallery(Stream<Stage<?>> types) {
    ClassLoader own = Gallery.class.getClassLoader();
    types
        .map(type -> type.getClass().getClassLoader())
        .distinct()
        .filter(loader -> loader != own)
        .forEach(this::addPlugin);
    all.addAll(plugged);
    ServiceLoader.load(Illustrator.class, own).forEach(all::add);
  }

  private void addPlugin(ClassLoader loader) {
    try {
      ServiceLoader.load(Illustrator.class, loader).stream()
          .filter(provider -> provider.type().getClassLoader() == loader)
          .forEach(provider -> plugged.add(provider.get()));
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InputException("A plugin's figure cannot be loaded: " + e.getMessage());
    }
  }

  /** The built-in figures, in the order of the report. */
  Stream<Exhibit> exhibits() {
    return all.stream().filter(Exhibit.class::isInstance).map(Exhibit.class::cast);
  }

  /** Whether a plugin draws this table. */
  boolean isPlugged(Dataset dataset) {
    return plugged.stream().anyMatch(illustrator -> draws(illustrator, dataset));
  }

  /** The figure of a table, if it has rows and its kind has one. */
  public Optional<Figure> figure(Dataset dataset, Selection selection) {
    return all.stream()
        .filter(illustrator -> draws(illustrator, dataset) && dataset.table().rows() > 0)
        .findFirst()
        .map(illustrator -> draw(illustrator, dataset, selection));
  }

  /** The figure of what the user named, or an InputException that says what has one. */
  public Figure figure(Subject subject, Selection selection) {
    Dataset dataset = Dataset.of(subject);
    if (dataset.table().rows() == 0) {
      throw new InputException(subject.name() + " has no rows, so there is nothing to draw.");
    }
    List<String> kinds = all.stream().flatMap(Gallery::kinds).map(Schema::name).distinct().toList();
    return figure(dataset, selection)
        .orElseThrow(
            () ->
                new InputException(
                    "%s has no figure: export it as csv. There are figures of %s and sweeps."
                        .formatted(subject.name(), String.join(", ", kinds))));
  }

  private static Stream<Schema> kinds(Illustrator illustrator) {
    return illustrator instanceof Exhibit exhibit
        ? exhibit.kinds().stream()
        : Stream.of(illustrator.schema());
  }

  private boolean draws(Illustrator illustrator, Dataset dataset) {
    return kinds(illustrator).anyMatch(dataset::is)
        || (plugged.contains(illustrator)
            && illustrator.schema().mismatch(dataset.table().schema()).isEmpty());
  }

  private Figure draw(Illustrator illustrator, Dataset dataset, Selection selection) {
    try {
      return illustrator.draw(dataset, selection);
    } catch (RuntimeException | LinkageError e) {
      if (e instanceof InputException || !plugged.contains(illustrator)) {
        throw e;
      }
      throw new InputException(
          "The plugin's figure " + illustrator.getClass().getName() + " failed: " + e);
    }
  }
}
