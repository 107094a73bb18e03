package calder.schemas.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.schemas.Column;
import calder.schemas.Imports;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.reading.ArrayImport;
import calder.schemas.reading.DriveTable;
import calder.schemas.reading.Gaps;
import calder.schemas.reading.MatrixReader;
import calder.schemas.reading.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that NumPy, SciPy, pandas, pyarrow, h5py and openpyxl wrote: see formats/write.py. */
class FormatsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("calder.root"), "schemas/src/test/resources/formats");
  private static final int DAMAGES = Integer.getInteger("fuzz.rounds", 4000) / 200;
  private static final Schema SCHEMA =
      Schema.of(
          "sample",
          Column.integer("probe", ""),
          Column.real("xi_x", ""),
          Column.real("eps", ""),
          Column.real("re", ""),
          Column.real("im", ""),
          Column.real("sigma", "").optional());

  private static byte[] bytes(String file) throws IOException {
    return Files.readAllBytes(FOLDER.resolve(file));
  }

  private static List<String> files(String folder) throws IOException {
    try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
      return files.map(file -> folder + "/" + file.getFileName()).sorted().toList();
    }
  }

  static List<String> same() throws IOException {
    return files("same");
  }

  static List<String> drives() throws IOException {
    return files("drives");
  }

  static List<String> cube() throws IOException {
    return files("cube");
  }

  @ParameterizedTest
  @MethodSource("same")
  void everyFormatGivesTheSameDigest(String file) throws IOException {
    Table expected =
        Table.builder(SCHEMA)
            .column("probe", new long[] {0, 0, 0, 1, 1, 1})
            .column("xi_x", new double[] {0.1, 0.1, 0.1, 200, 200, 200})
            .column("eps", new double[] {-1.5, 0.25, 2, -1.5, 0.25, 2})
            .column("re", new double[] {0.125, -3e-7, 5, 0.7, 1234.5678, -6})
            .column("im", new double[] {2, -0.3, 0, 1, -2, 1e-3})
            .build();
    assertThat(Imports.read(bytes(file), "d", SCHEMA).table().digest())
        .isEqualTo(expected.digest());
  }

  @ParameterizedTest
  @MethodSource("drives")
  void everyFormatGivesTheSameDrives(String file) throws IOException {
    assertThat(DriveTable.read(bytes(file), "d", 3, null, null).re())
        .containsExactly(1, -0.5, 0, 0.25, 200, -1);
  }

  @ParameterizedTest
  @MethodSource("cube")
  void anArrayIsIndexedAsItsWriterIndexedIt(String file) throws IOException {
    ArrayImport cube = new MatrixReader(true, null, null, null, true).read(bytes(file), "d");
    assertThat(cube.shape()).containsExactly(2, 3, 4);
    assertThat(cube.re()).isEqualTo(IntStream.range(0, 24).mapToDouble(i -> 10 * i).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pickled.npz | d: variable \"re\" holds pickled Python objects",
        "frame.pkl | d is a Python pickle",
        "short.npz | d: variable \"eps\" has the size 3, which does not go with the 6 of",
        "nameless.npy | d holds one array, whose columns have no names",
        "gap.feather | d, row 5: im is null",
        "gap.parquet | d, row 5: im is null",
        "gap.mat | d, row 5: im is NaN",
        "two.mat | d has data in several places: \"a\", \"b\"",
        "dates.feather | d: variable \"eps\" holds Timestamp",
        "word.xlsx | d, sheet \"Run 7\", cell E7: re is \"four\"",
        "date.xlsx | cell D7: eps is \"a date\"",
        "formula.xlsx | cell E7: re is \"=1+1\", which is not a number. Calder computes no formula",
        "error.xlsx | cell F8: im is \"#DIV/0!\"",
        "link.h5 | d: variable \"re\" is a link",
        "huge.h5 | d has 2000000000 rows",
        "lzf.h5 | is stored with the filter LZF"
      })
  void anUnsuitableFileIsRefusedWithThePlace(String file, String message) {
    assertThatThrownBy(() -> Imports.read(bytes("refused/" + file), "d", SCHEMA))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gap.feather", "gap.parquet", "gap.mat"})
  void theValuesAfterASkippedGapKeepTheirRows(String file) throws IOException {
    Table table =
        new TableReader(SCHEMA, Gaps.SKIPPED, null, null)
            .read(bytes("refused/" + file), "d")
            .table();
    assertThat(table.doubles("im")).containsExactly(2, -0.3, 0, 1, 1e-3);
    assertThat(table.doubles("eps")).containsExactly(-1.5, 0.25, 2, -1.5, 2);
  }

  @Test
  void aSheetIsChosenByName() throws IOException {
    byte[] two = bytes("refused/two.mat");
    assertThat(new TableReader(SCHEMA, Gaps.REFUSED, "b", null).read(two, "d").place(0))
        .isEqualTo("d, in \"b\", row 1");
    assertThatThrownBy(() -> new TableReader(SCHEMA, Gaps.REFUSED, "third", null).read(two, "d"))
        .hasMessageContainingAll("nothing named \"third\"", "\"a\", \"b\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pandas.csv.gz",
        "pandas.csv.zip",
        "complex.npz",
        "pandas.xlsx",
        "v7-wide.mat",
        "v73-wide.mat",
        "lz4.feather",
        "zstd.feather"
      })
  void theLimitHoldsWhileAFileUnpacks(String file) {
    assertThatThrownBy(
            () -> {
              for (Source part : Formats.open(bytes("same/" + file), "d", 100)) {
                ((Variables) part).all().forEach(Variable::values);
              }
            })
        .hasMessageContaining("d unpacks to more than the limit");
  }

  @ParameterizedTest
  @MethodSource("same")
  void aDamagedFileIsReadOrRefused(String file) throws IOException {
    byte[] whole = bytes(file);
    if (!file.matches(".*\\.(csv|txt)")) {
      assertThatThrownBy(
              () -> Imports.read(Arrays.copyOf(whole, whole.length * 3 / 4 + 1), "d", SCHEMA))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("d is a damaged");
    }
    Random random = new Random(1);
    for (int round = 0; round < DAMAGES; round++) {
      byte[] content = whole.clone();
      content[random.nextInt(content.length)] = (byte) random.nextInt();
      try {
        assertThat(Imports.read(content, "d", SCHEMA).table().firstNotFinite("re")).isEmpty();
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith("d");
      }
    }
  }
}
