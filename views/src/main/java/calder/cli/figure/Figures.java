package calder.cli.figure;

import calder.schemas.Datasets;
import calder.views.audit.Subject;
import java.util.Optional;
import java.util.stream.Stream;

/** The built-in figures, with nothing chosen. */
public final class Figures {
  private static final Gallery BUILT_IN = new Gallery(Stream.empty());

  private Figures() {}

  /** The figure of a stage, if its kind of table has one. */
  public static Optional<Figure> of(Dataset dataset) {
    return BUILT_IN.figure(dataset, Selection.none());
  }

  /** The figure of what the user named, or an InputException that says what has one. */
  public static Figure of(Subject subject) {
    return BUILT_IN.figure(subject, Selection.none());
  }

  /** The curve that an automatic λ was chosen on, if the inversion has one. */
  public static Optional<Figure> lambdaCurve(Dataset inversion) {
    return inversion.side(Datasets.CURVE).flatMap(Figures::of);
  }
}
