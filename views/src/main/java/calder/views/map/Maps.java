package calder.views.map;

import calder.numerics.mesh.Box;
import calder.views.geometry.ComplexColumn;
import calder.views.plot.Colours;
import calder.views.plot.Plane;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Values with the layouts that show them: one for a plane, and several for a solid.
 *
 * @param given whether they are those of a known function, and so free of ringing and noise
 */
public record Maps(List<Placement> layouts, ComplexColumn values, boolean given) {
  private static final int COLUMNS = 3;

  /** Values that were measured or recovered. */
  public Maps(List<Placement> layouts, ComplexColumn values) {
    this(layouts, values, false);
  }

  /** Other values of the same rows. */
  public Maps of(ComplexColumn other) {
    return new Maps(layouts, other);
  }

  /** The real part and, if there is one, the imaginary part. */
  public List<List<Subplot>> parts(String prefix, String symbol) {
    return parts(
        prefix,
        symbol,
        part -> given ? Colours.suiting(part) : Colours.suiting(new double[0], part));
  }

  /** The same, with the scale that {@code colours} gives to each part. */
  public List<List<Subplot>> parts(
      String prefix, String symbol, Function<double[], Colours> colours) {
    List<Subplot> panels = new ArrayList<>();
    for (boolean imaginary : partsOf(values.isComplex())) {
      double[] part = values.part(imaginary);
      String title = prefix + partName(symbol, values.isComplex(), imaginary);
      double side = layouts.size() == 1 ? Plane.LARGE : Plane.SMALL;
      panels.addAll(panels(title, part, colours.apply(part), side));
    }
    return rows(panels, COLUMNS);
  }

  /** A panel of one column for each layout. */
  public List<Subplot> panels(String title, double[] column, Colours colours, double side) {
    return layouts.stream().<Subplot>map(each -> each.panel(title, column, colours, side)).toList();
  }

  /** For each part and layout a row: exact and recovered on one scale, and their difference. */
  public List<List<Subplot>> triptych(String symbol, ComplexColumn exact) {
    boolean complex = exact.isComplex() || values.isComplex();
    ComplexColumn difference = values.minus(exact);
    List<List<Subplot>> rows = new ArrayList<>();
    for (boolean imaginary : partsOf(complex)) {
      String name = partName(symbol, complex, imaginary);
      Colours shared = Colours.suiting(exact.part(imaginary), values.part(imaginary));
      double[] error = difference.part(imaginary);
      Colours signed = Colours.diverging(error).secondary();
      for (Placement layout : layouts) {
        rows.add(
            List.of(
                layout.panel("Exact " + name, exact.part(imaginary), shared, Plane.SMALL),
                layout.panel("Recovered " + name, values.part(imaginary), shared, Plane.SMALL),
                layout.panel("Recovered − exact", error, signed, Plane.SMALL)));
      }
    }
    return rows;
  }

  /** Several on the same sections, each under its title, with one colour scale for each part. */
  public static List<List<Subplot>> sideBySide(List<String> titles, List<Maps> all) {
    boolean complex = all.stream().anyMatch(maps -> maps.values.isComplex());
    int columns = all.size() <= 4 ? all.size() : all.size() <= 6 ? 3 : 4;
    List<List<Subplot>> rows = new ArrayList<>();
    for (boolean imaginary : partsOf(complex)) {
      double[][] parts = all.stream().map(m -> m.values.part(imaginary)).toArray(double[][]::new);
      Colours shared = scale(all, imaginary);
      for (int section = 0; section < all.get(0).layouts.size(); section++) {
        Box box = union(all, section);
        List<Subplot> panels = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
          String title = titles.get(i) + (complex ? ", " + partName("q", true, imaginary) : "");
          Plane plane = all.get(i).layouts.get(section).panel(title, parts[i], shared, Plane.SMALL);
          boolean last = i == all.size() - 1 || i % columns == columns - 1;
          panels.add(plane.inRow(box, i % columns == 0, last));
        }
        rows.addAll(rows(panels, columns));
      }
    }
    return rows;
  }

  /** The colours that one part of them all shares. */
  public static Colours scale(List<Maps> all, boolean imaginary) {
    return Colours.suiting(
        all.stream()
            .filter(maps -> maps.given)
            .flatMapToDouble(maps -> DoubleStream.of(maps.values.part(imaginary)))
            .toArray(),
        all.stream()
            .filter(maps -> !maps.given)
            .map(maps -> maps.values.part(imaginary))
            .toArray(double[][]::new));
  }

  /** The box that holds one section of them all. */
  public static Box union(List<Maps> all, int section) {
    List<Box> boxes = all.stream().map(maps -> maps.layouts.get(section).view(1).box()).toList();
    return Frequencies.bounds(
        boxes.stream().flatMapToDouble(box -> DoubleStream.of(box.minX(), box.maxX())).toArray(),
        boxes.stream().flatMapToDouble(box -> DoubleStream.of(box.minY(), box.maxY())).toArray(),
        0);
  }

  public static List<List<Subplot>> rows(List<Subplot> panels, int columns) {
    return IntStream.iterate(0, first -> first < panels.size(), first -> first + columns)
        .mapToObj(first -> panels.subList(first, Math.min(panels.size(), first + columns)))
        .toList();
  }

  /** Whether each part to be shown is the imaginary one. */
  public static List<Boolean> partsOf(boolean complex) {
    return complex ? List.of(false, true) : List.of(false);
  }

  public static String partName(String symbol, boolean complex, boolean imaginary) {
    return complex ? (imaginary ? "Im " : "Re ") + symbol : symbol;
  }
}
