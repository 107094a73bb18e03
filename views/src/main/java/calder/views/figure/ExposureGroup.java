package calder.views.figure;

import calder.cli.figure.Selection;
import calder.numerics.mesh.Box;
import calder.schemas.InputException;
import calder.views.map.Maps;
import calder.views.map.Picture;
import calder.views.map.Placement;
import calder.views.map.Section;
import calder.views.plot.Numerals;
import calder.views.plot.Strip;
import calder.views.plot.Strip.Thumbnail;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The images of an {@link Atlas} that share a true potential, and so their slice and colours. */
final class ExposureGroup {
  private final Map<String, Maps> byKey = new LinkedHashMap<>();
  private final Optional<Maps> exact;
  private final String exactTitle;
  private final List<Maps> all = new ArrayList<>();

  ExposureGroup(List<Exposure> images, Selection selection, String exactTitle) {
    this.exactTitle = exactTitle;
    Exposure first = images.get(0);
    Picture leading = Images.picture(first.image());
    Optional<Picture> truth = first.truth().map(q -> Images.exact(q, first.image(), leading));
    List<Section> sections = truth.orElse(leading).sections(selection);
    List<Section> one = List.of(chosen(sections, selection));
    for (Exposure image : images) {
      Picture picture = Images.picture(image.image());
      if (picture.box().dimension() != leading.box().dimension()) {
        throw new InputException(
            "A solid and a plane can share a gallery only as different cases.");
      }
      byKey.put(image.key(), picture.on(one));
    }
    exact = truth.map(picture -> picture.on(one));
    exact.ifPresent(all::add);
    all.addAll(byKey.values());
  }

  /** Of a solid's slices, the first that the user has placed, or else that across z. */
  private static Section chosen(List<Section> sections, Selection selection) {
    return sections.stream()
        .filter(section -> sections.size() > 1 && selection.plane(section.normal()).isPresent())
        .findFirst()
        .orElse(sections.get(0));
  }

  /** A row of the real parts of some of the images and, if any is complex, one of the others. */
  List<Strip> strips(
      List<String> heading, List<Exposure> row, Function<Exposure, List<String>> title) {
    boolean complex = all.stream().anyMatch(maps -> maps.values().isComplex());
    Box box = Maps.union(all, 0);
    List<Strip> strips = new ArrayList<>();
    for (boolean imaginary : Maps.partsOf(complex)) {
      List<Thumbnail> maps = new ArrayList<>();
      exact.ifPresent(q -> maps.add(thumbnail(List.of(exactTitle), "", q, imaginary)));
      for (Exposure image : row) {
        List<String> words = title.apply(image);
        maps.add(
            thumbnail(
                words.isEmpty() && exact.isPresent() ? List.of("Recovered") : words,
                image.error().isNumber() && !imaginary
                    ? Numerals.of(new BigDecimal(image.error().asDouble(), new MathContext(3)))
                    : "",
                byKey.getOrDefault(image.key(), all.get(0)),
                imaginary));
      }
      Stream<String> part =
          complex ? Stream.of(Maps.partName("q", true, imaginary)) : Stream.empty();
      String words = String.join(", ", Stream.concat(heading.stream(), part).toList());
      strips.add(
          new Strip(
              all.get(0).layouts().get(0).title(words),
              maps,
              box,
              Maps.scale(all, imaginary),
              maps.size(),
              100));
    }
    return strips;
  }

  private static Thumbnail thumbnail(
      List<String> title, String note, Maps maps, boolean imaginary) {
    double[] values = maps.values().part(imaginary);
    Placement layout = maps.layouts().get(0);
    return new Thumbnail(
        title,
        note,
        scale -> (canvas, frame) -> layout.paint(canvas, frame, row -> scale.of(values[row])));
  }
}
