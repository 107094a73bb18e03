package calder.views.canvas;

import calder.views.canvas.Canvas.Anchor;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** DejaVu Sans as outlines. Java's own text needs fontconfig and installed fonts; this does not. */
public final class Typeface {
  private static final String FILE = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf";
  private static final double UNITS_PER_EM = 2048;
  private static final int REPLACEMENT = 0xFFFD;
  private static final TrueTypeFont FONT = load();
  private static final Map<Integer, Glyph> GLYPHS = new HashMap<>();

  private record Glyph(int codePoint, Path2D outline, int advance) {}

  private Typeface() {}

  public static double width(String text, double size) {
    return text.codePoints().map(c -> glyph(c).advance).sum() * size / UNITS_PER_EM;
  }

  /** The text, or as much of it as fits before an ellipsis. */
  public static String fit(String text, double size, double room) {
    if (width(text, size) <= room) {
      return text;
    }
    StringBuilder kept = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (width(kept + Character.toString(c) + "…", size) > room) {
        break;
      }
      kept.appendCodePoint(c);
    }
    return kept + "…";
  }

  /** From the coordinates of {@link #outline} to those of the canvas. */
  static AffineTransform place(String text, double x, double y, Anchor anchor, double size) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.quadrantRotate(anchor == Anchor.UPWARDS ? -1 : 0);
    double before = anchor == Anchor.START ? 0 : anchor == Anchor.END ? 1 : 0.5;
    place.translate(-before * width(text, size), 0);
    return place;
  }

  /** The text with � for each character that the font lacks. */
  static String covered(String text) {
    StringBuilder covered = new StringBuilder();
    text.codePoints().forEach(c -> covered.appendCodePoint(glyph(c).codePoint));
    return covered.toString();
  }

  /** The outline of a text whose baseline starts at the origin. */
  static Path2D outline(String text, double size) {
    Path2D outline = new Path2D.Double();
    AffineTransform pen =
        AffineTransform.getScaleInstance(size / UNITS_PER_EM, -size / UNITS_PER_EM);
    for (int c : text.codePoints().toArray()) {
      outline.append(glyph(c).outline.getPathIterator(pen), false);
      pen.translate(glyph(c).advance, 0);
    }
    return outline;
  }

  private static synchronized Glyph glyph(int codePoint) {
    return GLYPHS.computeIfAbsent(codePoint, Typeface::read);
  }

  private static Glyph read(int codePoint) {
    try {
      int id = FONT.getUnicodeCmapLookup().getGlyphId(codePoint);
      if (id == 0 && codePoint != REPLACEMENT) {
        return read(Character.isWhitespace(codePoint) && codePoint != ' ' ? ' ' : REPLACEMENT);
      }
      GlyphData data = FONT.getGlyph().getGlyph(id);
      return new Glyph(
          codePoint, data == null ? new Path2D.Float() : data.getPath(), FONT.getAdvanceWidth(id));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy of the font, for one thread. */
  static TrueTypeFont load() {
    try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(FILE), FILE)) {
      return new TTFParser().parse(new RandomAccessReadBuffer(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
