package calder.stages.potential;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.MatrixReader;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.mesh.Boxes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stage {@code image-file}. */
public final class ImageFileStage extends BuiltInStage<ImageFileStage.Parameters> {
  /** Where the first row of an image lies. */
  public enum Origin {
    UPPER,
    LOWER
  }

  /** The axis of each index of an array. A plane leaves out z. */
  public enum Order {
    ZYX,
    YXZ,
    XYZ
  }

  /** The parameters. */
  public record Parameters(
      @Param(
              "A PNG (black 0, white 1), or a 2-D or 3-D array in CSV, .xlsx, .npy, .npz, .mat, HDF5, netCDF, Parquet or Arrow")
          InputFile path,
      @Param(
              value =
                  "[x_min, x_max, y_min, y_max] of the image, then z_min and z_max for a solid;"
                      + " from -1 to 1 on each axis if absent",
              min = -Mesh.MAX_COORDINATE,
              max = Mesh.MAX_COORDINATE)
          @Nullable List<Double> box,
      @Param(value = "Factor for every value", or = "1", min = -1e30, max = 1e30) double scale,
      @Param(
              value =
                  "Whether the first row is at y_max or at y_min, if the file has no coordinates",
              or = "upper")
          Origin origin,
      @Param(value = "The axis of each index; yxz for MATLAB's rows, columns and pages", or = "zyx")
          Order axes,
      @Param("The array or worksheet to read, if the file has several") @Nullable String variable,
      @Param("The value of cells that are empty or hold NaN, which are otherwise refused")
          @Nullable Double missing,
      @Param(value = MatrixReader.HEADER, added = true) @Nullable Boolean header,
      @Param(value = MatrixReader.INDEX, added = true) @Nullable Boolean index) {
    public Parameters {
      if (box != null) {
        Boxes.parse(box, box.size() > 4 ? 3 : 2);
      }
    }
  }

  public ImageFileStage() {
    super(
        Declaration.of(
            "image-file",
            2,
            Parameters.class,
            Variant.CELLS.of(Datasets.POTENTIAL),
            "Reads the potential from a picture or an array. It is constant on each cell of the box,"
                + " and 0 outside."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    byte[] content = parameters.path.bytes();
    String name = parameters.path.name();
    ArrayImport array =
        Png.matches(content)
            ? Png.read(content, name)
            : new MatrixReader(
                    true,
                    parameters.variable,
                    parameters.header,
                    parameters.index,
                    parameters.missing != null)
                .read(content, name);
    PlacedImage image = new PlacedImage(array, parameters);
    Output output = CellTables.output(image.table());
    array.warnings().forEach(output::warn);
    image.warning().ifPresent(output::warn);
    return output;
  }
}
