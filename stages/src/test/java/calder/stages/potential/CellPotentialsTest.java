package calder.stages.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.RowException;
import calder.numerics.formula.Field;
import calder.numerics.formula.Potential;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.export.Npz;
import calder.schemas.source.Elements;
import calder.schemas.source.Variable;
import calder.stages.Inputs;
import calder.stages.potential.ImageFileStage.Order;
import calder.stages.potential.ImageFileStage.Origin;
import calder.stages.potential.ImageFileStage.Parameters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pillow, Netpbm and NumPy wrote the files. Most hold the rows 0, ⅓, ⅔ and 1, ⅔, 0. */
class CellPotentialsTest {
  private static final List<Double> BOX = List.of(0., 3., 10., 12.);

  @TempDir Path folder;

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = CellPotentialsTest.class.getResourceAsStream("/images/" + name)) {
      return in.readAllBytes();
    }
  }

  private InputFile file(String name, byte[] content) throws IOException {
    return InputFile.of(Files.write(folder.resolve(name), content));
  }

  private InputFile csv(String text) throws IOException {
    return file("a.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  private static Output read(Parameters parameters) {
    return new ImageFileStage().compute(parameters, Inputs.NONE);
  }

  private static Output read(InputFile file) {
    return read(new Parameters(file, BOX, 1, Origin.UPPER, Order.ZYX, null, null, null, null));
  }

  private Output read(String name) throws IOException {
    return read(file(name, bytes(name)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grey2.png",
        "grey8.png",
        "grey16.png",
        "gamma.png",
        "grey-alpha.png",
        "palette.png",
        "rgb.png",
        "rgba.png",
        "rgb16-interlaced.png",
        "values.npy"
      })
  void everyKindOfFileGivesTheStoredGreys(String name) throws IOException {
    Output output = read(name);
    assertThat(output.table().doubles("re")).containsExactly(1, 2.0 / 3, 0, 0, 1.0 / 3, 2.0 / 3);
    assertThat(output.table().doubles("x")).containsExactly(0.5, 1.5, 2.5, 0.5, 1.5, 2.5);
    assertThat(output.table().doubles("y")).containsExactly(10.5, 10.5, 10.5, 11.5, 11.5, 11.5);
    assertThat(output.warnings()).isEmpty();
  }

  @Test
  void anExportedImageIsReadTheRightWayUp() throws IOException {
    Table table = read("grey8.png").table();
    Elements rows = new Elements.Numbers(table.doubles("re"), null);
    Elements axis = new Elements.Numbers(new double[] {10.5, 11.5}, null);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Npz.write(
        table,
        List.of(
            new Variable("image", new int[] {2, 3}, () -> rows),
            new Variable("y_axis", new int[] {2}, () -> axis)),
        out);
    InputFile file = file("q.npz", out.toByteArray());
    assertThat(read(file).table().digest()).isEqualTo(table.digest());
    Output lower =
        read(new Parameters(file, BOX, 1, Origin.LOWER, Order.ZYX, null, null, null, null));
    assertThat(lower.warnings()).isEmpty();
    assertThat(lower.table().digest()).isEqualTo(table.digest());
  }

  @Test
  void oneBitAndAllSixteenAreKept() throws IOException {
    assertThat(read("bilevel.png").table().doubles("re")).containsExactly(1, 1, 0, 0, 0, 1);
    assertThat(read("fine16.png").table().doubles("re"))
        .containsExactly(1 / 65535.0, 256 / 65535.0, 1);
  }

  @Test
  void colourCountsByItsLumaAndTransparencyAsBlack() throws IOException {
    Output output = read("colours.png");
    assertThat(output.table().doubles("re"))
        .containsExactly(new double[] {0.299, 0.587, 0.2}, within(1e-15));
    assertThat(output.warnings()).hasSize(2);
    assertThat(read("keyed.png").table().doubles("re")).containsExactly(1, 0, 0, 0, 1.0 / 3, 0);
  }

  @Test
  void aPictureThatIsCutOrChangedAnywhereIsRefused() throws IOException {
    byte[] whole = bytes("palette.png");
    for (int at = 4; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 4;
      for (byte[] content : List.of(changed, Arrays.copyOf(whole, at))) {
        assertThatThrownBy(() -> Png.read(content, "a.png"))
            .isInstanceOf(InputException.class)
            .hasMessageMatching("a.png.*damaged.*");
      }
    }
  }

  @Test
  void aHugePictureIsRefusedByItsHeader() throws IOException {
    ByteBuffer png = ByteBuffer.wrap(bytes("grey8.png")).putInt(16, 30_000).putInt(20, 30_000);
    CRC32 checksum = new CRC32();
    checksum.update(png.array(), 12, 17);
    png.putInt(29, (int) checksum.getValue());
    assertThatThrownBy(() -> Png.read(png.array(), "a.png"))
        .hasMessageContaining("900,000,000 cells, and the limit");
  }

  @Test
  void aJpegIsNamed() throws IOException {
    InputFile photo = file("a.png", new byte[] {-1, -40, -1, -32, 0});
    assertThatThrownBy(() -> read(photo)).hasMessageContaining("a JPEG picture");
  }

  @Test
  void thePotentialIsScaledConstantOnCellsAndZeroOutside() throws IOException {
    Parameters lower =
        new Parameters(
            csv("1,7,3\n4,5,6+1j\n"), BOX, -2, Origin.LOWER, Order.ZYX, null, null, null, null);
    Potential q = Potentials.read(read(lower).table());
    assertThat(q.real().at(0.01, 10.99)).isEqualTo(-2);
    assertThat(q.real().at(1.99, 11.01)).isEqualTo(-10);
    assertThat(q.imag().at(3, 12)).isEqualTo(-2);
    assertThat(q.real().at(-0.01, 11)).isZero();
    assertThat(q.real().at(1, 12.01)).isZero();
  }

  // The array has the shape 2 × 3 × 4, and counts from 0 with its last index.
  @Test
  void theIndicesOfASolidAreItsAxesInTheGivenOrder() throws IOException {
    InputFile file = file("solid.npy", bytes("solid.npy"));
    Map.of(
            Order.ZYX,
            List.of(1., 4., 12.),
            Order.YXZ,
            List.of(4., 12., 1.),
            Order.XYZ,
            List.of(12., 4., 1.))
        .forEach(
            (order, steps) -> {
              Table table =
                  read(new Parameters(file, null, 1, Origin.LOWER, order, null, null, null, null))
                      .table();
              Field q = Potentials.read(table).real();
              double second = 0.01;
              double first = -0.99;
              double[] found = {
                q.at(second, first, first), q.at(first, second, first), q.at(first, first, second)
              };
              for (int axis = 0; axis < 3; axis++) {
                // Just past the middle lies the index 2 of four, and the index 1 of two or three.
                assertThat(found[axis]).isEqualTo(steps.get(axis) == 1 ? 2 : steps.get(axis));
              }
            });
    assertThatThrownBy(() -> read(file))
        .hasMessageContaining("2 × 3 × 4, so its box needs 6 numbers");
  }

  @Test
  void nanIsRefusedWithItsPlaceUnlessItIsGivenAValue() throws IOException {
    InputFile file = csv("1,7,3\n4,5,nan\n");
    assertThatThrownBy(() -> read(file)).hasMessageContaining("a.csv:2: column 3 is \"nan\"");
    assertThat(
            read(new Parameters(file, BOX, 1, Origin.LOWER, Order.ZYX, null, 0.0, null, null))
                .table()
                .doubles("re"))
        .containsExactly(1, 7, 3, 4, 5, 0);
  }

  private static Table recovered(double... x) {
    Table image =
        Table.builder(Datasets.INVERSION)
            .column("x", x)
            .column("y", new double[] {0, 0, 2})
            .column("re", new double[] {1, 2, 3})
            .column("im", new double[3])
            .metadata(Datasets.PIXEL_WIDTH, "1")
            .metadata(Datasets.PIXEL_HEIGHT, "2")
            .build();
    Inputs inputs = new Inputs(Map.of("inversion", image));
    return new RecoveredPotentialStage()
        .compute(new RecoveredPotentialStage.Parameters(), inputs)
        .table();
  }

  @Test
  void aRecoveredPotentialIsItsImageAndZeroWhereThatHasNoPixel() {
    Potential q = Potentials.read(recovered(1, 0, 0));
    assertThat(q.isReal()).isTrue();
    assertThat(
            List.of(
                q.real().at(1.4, -0.9),
                q.real().at(0, 0),
                q.real().at(-0.4, 2.9),
                q.real().at(1, 2)))
        .containsExactly(1., 2., 3., 0.);
  }

  @Test
  void cellsOffTheLatticeOrListedTwiceAreRefusedWithTheirRow() {
    for (Table wrong : List.of(recovered(0, 1.5, 0), recovered(0, 0, 0))) {
      assertThatThrownBy(() -> Potentials.read(wrong))
          .isInstanceOfSatisfying(RowException.class, e -> assertThat(e.row()).isEqualTo(1));
    }
  }
}
