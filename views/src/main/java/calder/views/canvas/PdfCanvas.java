package calder.views.canvas;

import calder.views.canvas.Canvas.Anchor;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.zip.DeflaterOutputStream;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;

/**
 * Draws on a page of PDF 1.4 with no transparency, which every TeX engine and publisher takes. Only
 * this class names PDFBox's document model, so no other command loads it.
 */
public final class PdfCanvas implements Canvas {
  /** Some viewers blur a coarse image whatever it asks, so cells are repeated up to this many. */
  private static final int SHARP_SIDE = 600;

  private static final int ROUND = 1;

  private interface Operations {
    void write() throws IOException;
  }

  private final PDDocument document;
  private final PDPageContentStream page;
  private final PDType0Font font;

  private PdfCanvas(PDDocument document, PDPageContentStream page, PDType0Font font) {
    this.document = document;
    this.page = page;
    this.font = font;
  }

  /** A file that has the same bytes every time, with {@code points} to a unit of the drawing. */
  public static byte[] page(
      double width, double height, double points, String caption, Consumer<Canvas> drawing) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument();
        TrueTypeFont typeface = Typeface.load()) {
      // Ligatures would change the widths that the layout has measured.
      typeface.setEnableGsub(false);
      float top = (float) (points * height);
      PDPage page = new PDPage(new PDRectangle((float) (points * width), top));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(new Matrix((float) points, 0, 0, (float) -points, 0, top));
        content.setLineCapStyle(ROUND);
        content.setLineJoinStyle(ROUND);
        drawing.accept(
            new PdfCanvas(document, content, PDType0Font.load(document, typeface, true)));
      }
      document.getDocumentInformation().setSubject(caption);
      document.getDocumentInformation().setCreator("Calder");
      document.setDocumentId((long) caption.hashCode());
      document.save(bytes, CompressParameters.NO_COMPRESSION);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @Override
  public void fill(Shape shape, int colour) {
    write(
        () -> {
          page.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
          if (path(shape)) {
            page.fill();
          }
        });
  }

  @Override
  public void stroke(Shape shape, int colour, double width) {
    write(
        () -> {
          page.setStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
          page.setLineWidth((float) width);
          if (path(shape)) {
            page.stroke();
          }
        });
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, double size, int colour) {
    AffineTransform place = Typeface.place(text, x, y, anchor, size);
    place.scale(1, -1);
    write(
        () -> {
          page.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
          page.beginText();
          page.setFont(font, (float) size);
          page.setTextMatrix(new Matrix(place));
          page.showText(Typeface.covered(text));
          page.endText();
        });
  }

  @Override
  public void image(Raster raster, Rectangle2D place) {
    int repeats = Math.max(1, SHARP_SIDE / Math.max(raster.width(), raster.height()));
    AffineTransform stretch = AffineTransform.getTranslateInstance(place.getX(), place.getMaxY());
    stretch.scale(place.getWidth(), -place.getHeight());
    write(
        () ->
            page.drawImage(
                new PDImageXObject(
                    document,
                    new ByteArrayInputStream(deflated(raster, repeats)),
                    COSName.FLATE_DECODE,
                    repeats * raster.width(),
                    repeats * raster.height(),
                    Byte.SIZE,
                    PDDeviceRGB.INSTANCE),
                new Matrix(stretch)));
  }

  /** The samples in RGB, with white for the clear pixels. */
  private static byte[] deflated(Raster raster, int repeats) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      byte[] samples = new byte[3 * repeats * raster.width()];
      for (int line = 0; line < repeats * raster.height(); line++) {
        for (int i = 0; i < samples.length; i++) {
          int pixel = raster.pixels()[line / repeats * raster.width() + i / (3 * repeats)];
          samples[i] = (byte) ((pixel >>> 24 == 0 ? WHITE : pixel) >> (16 - 8 * (i % 3)));
        }
        out.write(samples);
      }
    }
    return bytes.toByteArray();
  }

  /** Adds a shape to the page's path, and tells whether it had any part. */
  private boolean path(Shape shape) throws IOException {
    float[] at = new float[6];
    float x = 0;
    float y = 0;
    boolean any = false;
    for (PathIterator it = shape.getPathIterator(null); !it.isDone(); it.next()) {
      int kind = it.currentSegment(at);
      switch (kind) {
        case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
        case PathIterator.SEG_QUADTO ->
            page.curveTo(
                (x + 2 * at[0]) / 3,
                (y + 2 * at[1]) / 3,
                (at[2] + 2 * at[0]) / 3,
                (at[3] + 2 * at[1]) / 3,
                at[2],
                at[3]);
        case PathIterator.SEG_CUBICTO -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> page.closePath();
      }
      int end = kind == PathIterator.SEG_CUBICTO ? 4 : kind == PathIterator.SEG_QUADTO ? 2 : 0;
      x = at[end];
      y = at[end + 1];
      any = true;
    }
    return any;
  }

  private static float part(int colour, int shift) {
    return ((colour >> shift) & 0xFF) / 255f;
  }

  private static void write(Operations operations) {
    try {
      operations.write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
