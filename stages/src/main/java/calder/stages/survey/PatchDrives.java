package calder.stages.survey;

import calder.engine.stage.InputFile;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.numerics.probe.Complex;
import calder.numerics.survey.Patch;
import calder.numerics.survey.Patterns;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.DriveTable;
import calder.schemas.reading.MatrixReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The parameters of {@code patch-survey} that give each drive's weight on each patch. */
record PatchDrives(
    @Param("Table with a row for each drive and a column of weights for each patch")
        @Nullable InputFile drives,
    @Param(value = "The drives, where no table gives them", or = "smooth") Pattern patterns,
    @Param(
            value = "Number of smooth or binary drives, if not three for each patch",
            min = 1,
            max = Surveys.MAX_DRIVES)
        @Nullable Integer mixtures,
    @Param(value = "Seed of the smooth or binary drives", or = "1") long seed,
    @Param(value = MatrixReader.HEADER, added = true) @Nullable Boolean header,
    @Param(value = MatrixReader.INDEX, added = true) @Nullable Boolean index) {
  /** The built-in sets of drives. */
  enum Pattern {
    SMOOTH,
    BINARY,
    ADJACENT,
    SINGLE,
    COMPLETE
  }

  /** For each drive, its weight by patch, and what the reader of their file has to say. */
  record Weights(List<IntFunction<Complex>> drives, List<String> warnings) {}

  PatchDrives {
    if (drives == null && (header != null || index != null)) {
      throw new ParameterException(
          header != null ? "header" : "index",
          "it describes a table of drives, but none is given.");
    }
    if (drives != null && patterns != Pattern.SMOOTH) {
      throw new ParameterException("patterns", "give either drives or patterns, not both.");
    }
    if (mixtures != null
        && (drives != null || (patterns != Pattern.SMOOTH && patterns != Pattern.BINARY))) {
      throw new ParameterException(
          "mixtures", "only the smooth patterns and the binary ones have mixtures.");
    }
  }

  /** Refuses built-in drives that are too many, or that need more patches. */
  void requireSize(int patches, int power) {
    if (patterns == Pattern.ADJACENT && patches < 2) {
      throw new ParameterException("patterns", "adjacent needs at least two patches.");
    }
    if (drives == null) {
      double built =
          switch (patterns) {
            case SMOOTH, BINARY -> smoothDrives(patches);
            case ADJACENT, SINGLE -> patches;
            case COMPLETE -> Patterns.completeCount(patches, power);
          };
      Surveys.requireSize(mixtures == null ? "patterns" : "mixtures", built, patches);
    }
  }

  private int smoothDrives(int patches) {
    return mixtures == null ? 3 * patches : mixtures;
  }

  /**
   * The weights of the file, or else of the pattern.
   *
   * @param ring whether the last patch is next to the first
   */
  Weights on(List<Patch> patches, boolean ring, int power) {
    int count = patches.size();
    List<IntFunction<Complex>> weights = new ArrayList<>();
    if (drives == null) {
      requireSize(count, power);
      for (double[] row : pattern(patches, ring, power)) {
        weights.add(patch -> new Complex(row[patch], 0));
      }
      return new Weights(weights, List.of());
    }
    ArrayImport file = DriveTable.read(drives.bytes(), drives.name(), count, header, index);
    Surveys.requireSize("drives", file.shape()[0], count);
    for (int drive = 0; drive < file.shape()[0]; drive++) {
      int first = drive * count;
      weights.add(patch -> new Complex(file.re()[first + patch], file.im()[first + patch]));
    }
    return new Weights(weights, file.warnings());
  }

  private double[][] pattern(List<Patch> patches, boolean ring, int power) {
    int count = patches.size();
    return switch (patterns) {
      case SMOOTH -> Patterns.smooth(patches, smoothDrives(count), seed);
      case BINARY -> Patterns.binary(patches, smoothDrives(count), seed);
      case ADJACENT -> Patterns.adjacent(count, ring);
      case SINGLE -> Patterns.single(count);
      case COMPLETE -> Patterns.complete(count, power);
    };
  }
}
