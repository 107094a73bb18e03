package calder.stages.potential;

import calder.schemas.InputException;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.Labels;
import calder.schemas.source.Formats;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a PNG as numbers from 0 for black to 1 for white. They are the stored samples over their
 * largest value, with no gamma or profile applied. A colour counts by its luma, and what is
 * transparent shows black behind it. The picture is turned as its Exif orientation says.
 */
final class Png {
  private static final int SIGNATURE_LENGTH = 8;

  /** The length, type and checksum around the data of a chunk. */
  private static final int CHUNK_FRAME = 12;

  private static final int ORIENTATION = 0x112;

  /** The type of an Exif value of two bytes. */
  private static final int SHORT = 3;

  private Png() {}

  static boolean matches(byte[] content) {
    return Formats.startsWith(content, 0x89, 'P', 'N', 'G');
  }

  static ArrayImport read(byte[] content, String name) {
    Map<String, ByteBuffer> chunks = chunks(content, name);
    if (chunks.containsKey("acTL")) {
      throw new InputException(name + " is an animated PNG. Save one frame.");
    }
    BufferedImage image = decode(content, name);
    Raster raster = image.getRaster();
    int width = image.getWidth();
    double[] values = new double[width * image.getHeight()];
    int[] samples = new int[4];
    boolean coloured = false;
    boolean transparent = false;
    for (int i = 0; i < values.length; i++) {
      double white = toRgba(image, raster.getPixel(i % width, i / width, samples));
      coloured |= samples[3] > 0 && (samples[0] != samples[1] || samples[1] != samples[2]);
      transparent |= samples[3] < white;
      // Whole weights keep a grey exact.
      double luma = (299 * samples[0] + 587 * samples[1] + 114 * samples[2]) / 1000.0;
      values[i] = luma / white * (samples[3] / white);
    }
    if (coloured
        && new String(content, StandardCharsets.ISO_8859_1).contains("tEXtSoftware\0Matplotlib")) {
      throw new InputException(
          name
              + " was drawn by Matplotlib with a colour map, which hides its values. Save the array with numpy.save, or draw it with cmap=\"gray\".");
    }
    List<String> warnings = new ArrayList<>();
    if (coloured) {
      warnings.add(
          name + " has colours, which count by their brightness 0.299 R + 0.587 G + 0.114 B.");
    }
    if (transparent) {
      warnings.add(name + " has transparent parts, which count as drawn on black.");
    }
    return upright(values, width, orientation(chunks.get("eXIf"), name), name, warnings);
  }

  /** Exif numbers the eight ways to turn and mirror a picture from 1, which leaves it as it is. */
  private static ArrayImport upright(
      double[] stored, int width, int orientation, String name, List<String> warnings) {
    int height = stored.length / width;
    boolean swapped = orientation > 4;
    boolean mirrored = List.of(2, 3, 7, 8).contains(orientation);
    boolean flipped = List.of(3, 4, 6, 7).contains(orientation);
    int[] shape = swapped ? new int[] {width, height} : new int[] {height, width};
    double[] values = new double[stored.length];
    for (int i = 0; i < values.length; i++) {
      int row = swapped ? i % shape[1] : i / shape[1];
      int column = swapped ? i / shape[1] : i % shape[1];
      values[i] =
          stored[
              (flipped ? height - 1 - row : row) * width
                  + (mirrored ? width - 1 - column : column)];
    }
    return new ArrayImport(
        shape,
        values,
        new double[values.length],
        List.of(Labels.NONE, Labels.NONE),
        name,
        warnings);
  }

  /** The tag in the first directory of the Exif data, whose entries have twelve bytes each. */
  private static int orientation(@Nullable ByteBuffer exif, String name) {
    if (exif == null) {
      return 1;
    }
    try {
      exif.order(exif.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = exif.getInt(4);
      for (int k = 0; k < exif.getShort(directory); k++) {
        int entry = directory + 2 + 12 * k;
        if (exif.getShort(entry) == ORIENTATION) {
          int value =
              exif.getShort(entry + 2) == SHORT ? exif.getShort(entry + 8) : exif.getInt(entry + 8);
          return value <= 8 ? value : 1;
        }
      }
      return 1;
    } catch (IndexOutOfBoundsException e) {
      throw new InputException(
          name
              + ": its Exif data cannot be read, so its orientation is unknown. Save it without them.");
    }
  }

  /** Turns the samples of a pixel into red, green, blue and opacity, and gives their full value. */
  private static int toRgba(BufferedImage image, int[] samples) {
    if (image.getColorModel() instanceof IndexColorModel palette) {
      int index = samples[0];
      samples[0] = palette.getRed(index);
      samples[1] = palette.getGreen(index);
      samples[2] = palette.getBlue(index);
      samples[3] = palette.getAlpha(index);
      return 255;
    }
    int full = (1 << image.getSampleModel().getSampleSize(0)) - 1;
    int bands = image.getRaster().getNumBands();
    samples[3] = bands % 2 == 0 ? samples[bands - 1] : full;
    if (bands <= 2) {
      samples[1] = samples[0];
      samples[2] = samples[0];
    }
    return full;
  }

  /**
   * The last chunk of each type. Java's reader ignores their checksums, so they are checked here.
   */
  private static Map<String, ByteBuffer> chunks(byte[] content, String name) {
    Map<String, ByteBuffer> chunks = new HashMap<>();
    ByteBuffer bytes = ByteBuffer.wrap(content);
    String type = "";
    for (int at = SIGNATURE_LENGTH; !type.equals("IEND"); ) {
      int room = content.length - at - CHUNK_FRAME;
      int length = room < 0 ? -1 : bytes.getInt(at);
      if (length < 0 || length > room) {
        throw new InputException(
            "%s, byte %s: the PNG is truncated or damaged.".formatted(name, at));
      }
      CRC32 checksum = new CRC32();
      checksum.update(content, at + 4, 4 + length);
      if ((int) checksum.getValue() != bytes.getInt(at + 8 + length)) {
        throw new InputException(
            "%s, byte %s: the PNG is damaged: a checksum is wrong.".formatted(name, at));
      }
      type = new String(content, at + 4, 4, StandardCharsets.ISO_8859_1);
      chunks.put(type, bytes.slice(at + 8, length));
      at += CHUNK_FRAME + length;
    }
    return chunks;
  }

  private static BufferedImage decode(byte[] content, String name) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream input =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
      reader.setInput(input, true, true);
      CellTables.requireRoomFor((double) reader.getWidth(0) * reader.getHeight(0), name);
      return reader.read(0);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InputException("%s: the PNG is damaged (%s).".formatted(name, e.getMessage()));
    } finally {
      reader.dispose();
    }
  }
}
