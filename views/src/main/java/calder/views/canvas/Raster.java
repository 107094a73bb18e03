package calder.views.canvas;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** An image of 0xAARRGGBB pixels, row by row from the top. */
public record Raster(int width, int height, int[] pixels) {
  public static final int OPAQUE = 0xFF000000;

  /** The row of a pixel that shows none. */
  public static final int CLEAR = -1;

  /** Each pixel in the colour of its row of a table, or clear where the row is negative. */
  public static Raster of(int width, int[] rows, IntUnaryOperator colourOfRow) {
    int[] pixels =
        Arrays.stream(rows)
            .map(row -> row < 0 ? 0 : OPAQUE | colourOfRow.applyAsInt(row))
            .toArray();
    return new Raster(width, rows.length / width, pixels);
  }

  /** Every image is made here, so that Java never looks for a display, even if DISPLAY is set. */
  static BufferedImage blank(int width, int height, int type) {
    System.setProperty("java.awt.headless", "true");
    return new BufferedImage(width, height, type);
  }

  /** A PNG file that states its resolution, unless that is 0. */
  static byte[] png(BufferedImage image, double pixelsPerInch) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      if (pixelsPerInch > 0) {
        IIOMetadataNode size = new IIOMetadataNode("pHYs");
        String perMetre = Long.toString(Math.round(pixelsPerInch / 0.0254));
        size.setAttribute("pixelsPerUnitXAxis", perMetre);
        size.setAttribute("pixelsPerUnitYAxis", perMetre);
        size.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        root.appendChild(size);
        metadata.mergeTree(root.getNodeName(), root);
      }
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  BufferedImage image() {
    BufferedImage image = blank(width, height, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, width, height, pixels, 0, width);
    return image;
  }
}
