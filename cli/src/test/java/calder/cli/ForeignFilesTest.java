package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cache.Json;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files as xarray, h5py, Octave, XlsxWriter, pandas and Gmsh write them. The first word of a name
 * says which stage reads it. In the texts a slash ends a line.
 */
class ForeignFilesTest {
  private static final Path FILES = Calder.ROOT.resolve("cli/src/test/resources/files");
  private static final String SURVEY =
      "mesh: {type: disk-mesh, resolution: 8}, survey: {type: patch-survey, count: 3, width: 1, patterns: single}, ";

  @TempDir private Path folder;
  private Calder calder;

  @BeforeEach
  void start() {
    calder = new Calder(folder);
  }

  /** A pipeline whose stage "file" reads a file as the name says, with further parameters. */
  private String pipeline(String name, Path file, @Nullable String more) {
    String stages =
        switch (name.split("[-.]", -1)[0]) {
          case "table" -> "file: {type: measurements-file, path: ";
          case "image" -> "file: {type: image-file, path: ";
          case "mesh" -> "file: {type: gmsh-file, path: ";
          case "readings" -> SURVEY + "file: {type: readings-file, path: ";
          default ->
              "mesh: {type: disk-mesh, resolution: 8}, file: {type: patch-survey, count: 3, width: 1, drives: ";
        };
    return calder.write(
        "p.yaml", "stages: {%s'%s', %s}}".formatted(stages, file, more == null ? "" : more));
  }

  private String pipeline(String name, @Nullable String more) {
    return pipeline(name, FILES.resolve(name), more);
  }

  private Path plain(String text) {
    return Path.of(calder.write("plain.csv", text.replace('/', '\n')));
  }

  private Json digest(String pipeline) {
    return calder.run(pipeline).stage("file").get("digest");
  }

  private double[] column(String pipeline, String name) {
    calder.run(pipeline);
    return calder.ok("export", pipeline, "file", "--json").json().get("rows").asList().stream()
        .mapToDouble(row -> row.asObject().get(name).asDouble())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      table-unused-szip.h5             |                   | table.csv
      table-octave-unused-spalloc.mat  |                   | table.csv
      table-compound-table.h5          |                   | table.csv
      table-netcdf-dimension-probe.nc  |                   | table.csv
      table-hidden-row.xlsx            | hidden_rows: skip | table.csv
      image-latest-unlimited-axis1.h5  |                   | image.csv
      image-f4-shuffle-fletcher.h5     |                   | image.csv
      image-pandas-coordinates.csv     |                   | image.csv
      image-y-rising.nc                |                   | 4,9,6/5,2,3
      image-octave-hdf5.mat            |                   | 5,2,3/4,9,6
      image-index-no-header.csv        | index: true       | 5,2,3/4,9,6
      image-empty-last-column.csv      | missing: 0        | 5,2,0/4,9,0
      image-unwritten-chunks.h5        |                   | 0,0,1,1,0,0/0,0,1,1,0,0/0,0,0,0,0,0/0,0,0,0,0,0
      image-bool.h5                    |                   | 0,0,1,1,0,1/1,0,0,1,0,0/1,1,0,1,1,0/0,1,0,0,1,0
      drives-transposed-labelled.csv   |                   | 1,-1,0/0,1,-1/-1,0,1
      drives-index-reordered.csv       |                   | 0.5,-0.5,0/0,0.5,-0.5
      drives-header-out-of-order.csv   | header: true      | 0.5,-0.5,0
      readings-fillvalue.nc            | skip_gaps: true   | drive,sensor,eps,re/0,0,-1,-0.16/0,0,1,0.24
      readings-packed.nc               |                   | drive,sensor,eps,re/0,0,-1,-0.16/0,0,0.5,0.09/0,0,1,0.24
      """)
  void aFileGivesWhatItsPlainFormDoes(String name, @Nullable String more, String plain) {
    Path clean = plain.endsWith(".csv") ? FILES.resolve(plain) : plain(plain);
    assertThat(digest(pipeline(name, more))).isEqualTo(digest(pipeline(name, clean, null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      readings-fillvalue.nc               | row 2: re is null
      readings-pandas.h5                  | pandas' to_hdf. Save it with to_parquet
      table-xlsxwriter-formula.xlsx       | Calder computes no formula
      table-hidden-row.xlsx               | set hidden_rows to read or skip
      table-date-japanese.xlsx            | cell A2: xi_x is "a date"
      table-mixed-units.csv               | re is in "V" and im in "mV"
      table-new-latest-gzip.h5            | Save it without libver="latest"
      table-strict.xlsx                   | is a Strict Open XML workbook
      table-no-row-numbers.xlsx           | has rows without row numbers
      table-octave-default.mat            | save -v7
      image-octave-text-two-variables.mat | save -v7
      image-index-no-header.csv           | Set index: true if it does
      image-empty-last-column.csv         | column 3 is empty
      drives-header-out-of-order.csv      | Set header: true if it does
      mesh-one-of-two-partitions.msh      | only 1 of the mesh's 2 partitions
      mesh-unmeshed-inclusion.msh         | surface 2 around (0.2, 0.4, 0) has no triangles
      mesh-unjoined-halves.msh            | without sharing its nodes
      """)
  void aValidFileIsRefusedWithItsTrueCause(String name, String cause) {
    assertThat(calder.refused("run", pipeline(name, null)))
        .contains(cause)
        .doesNotContain("damaged");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",-0.6 mm,0 mm,0.6 mm/-0.5 mm,5,2,3/0.5 mm,4,9,6",
        "y\\x,-0.6,0,0.6/-0.5,5,2,3/0.5,4,9,6",
        "x\\y,-0.5,0.5/-0.6,5,4/0,2,9/0.6,3,6",
        "x_mm,-0.5,0.5/-0.6,5,4/0,2,9/0.6,3,6"
      })
  void coordinatesAreFollowedWithAUnitOrACorner(String text) {
    assertThat(column(pipeline("image", plain(text), null), "re"))
        .containsExactly(5, 2, 3, 4, 9, 6);
  }

  /** xarray wrote 5 2 3 at y = -5 and 4 9 6 at y = 5, with x = -6, 0, 6. */
  @Test
  void coordinatesFarFromTheDefaultBoxNeedOne() {
    assertThat(calder.refused("run", pipeline("image-millimetres.nc", null)))
        .contains("box: [-9, 9, -10, 10]");
    assertThat(column(pipeline("image-millimetres.nc", "box: [0, 1, 0, 1]"), "re"))
        .containsExactly(5, 2, 3, 4, 9, 6);
  }

  @Test
  void aFailedChecksumIsDamage() {
    assertThat(calder.refused("run", pipeline("table-fletcher-flipped.h5", null)))
        .contains("is a damaged HDF5 file", "fails its Fletcher-32 checksum");
  }

  @ParameterizedTest
  @CsvSource({
    "mesh-one-of-two-partitions.msh, allow_partial: true",
    "mesh-unmeshed-inclusion.msh, allow_unmeshed: true",
    "mesh-unjoined-halves.msh, allow_unjoined: true"
  })
  void aDoubtfulMeshIsReadIfItIsMeant(String name, String more) {
    assertThat(calder.run(pipeline(name, more)).computed()).containsExactly("file");
  }

  @Test
  void hiddenRowsAreReadIfTheyAreMeant() {
    assertThat(column(pipeline("table-hidden-row.xlsx", "hidden_rows: read"), "re")).hasSize(13);
  }

  /** It stores 5 2 3 over 4 9 6, in steps of 25 greys, and says to turn that clockwise. */
  @Test
  void aPictureIsTurnedAsItsExifSays() {
    assertThat(column(pipeline("image-exif-rotated.png", "scale: 10.2"), "re"))
        .containsExactly(new double[] {6, 3, 9, 2, 4, 5}, within(1e-12));
  }

  @Test
  void readingsMayBeAnArrayOfDriveSensorAndEps() {
    String pipeline = pipeline("readings-cube.npz", null);
    assertThat(column(pipeline, "re")).isEqualTo(IntStream.range(0, 24).asDoubleStream().toArray());
    assertThat(column(pipeline, "sensor"))
        .isEqualTo(IntStream.range(0, 24).mapToDouble(i -> i / 4 % 3).toArray());
  }

  @Test
  void readingsMayHaveAColumnForEachSensor() {
    String pipeline = pipeline("readings-column-per-sensor.csv", null);
    assertThat(column(pipeline, "sensor")).containsExactly(0, 0, 0, 1, 1, 1, 2, 2, 2);
    assertThat(column(pipeline, "re")).startsWith(-21.140456, -15.856393, -10.571068, -4.031683);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      drive,sensor,eps,re/1,2,1,5/1,3,1,7                    |
      drive,eps,ch2,ch3/1,1,5,7                              | numbered_from: 1
      drive,eps,ch2,ch3/0,1,5,7                              |
      drive,eps,Sensor 2 (V),Sensor 1 (V)/0,1,7,5            | numbered_from: 0
      drive,eps,re_1,im_1,re_2,im_2/0,1,5,0,7,0              | numbered_from: 0
      ,,re,re/sensor,,2,3/drive,eps,,/0,1,5,7                |
      """)
  void drivesAndSensorsMayCountFromOne(String text, @Nullable String more) {
    Json expected =
        digest(pipeline("readings", plain("drive,sensor,eps,re/0,1,1,5/0,2,1,7"), null));
    assertThat(digest(pipeline("readings", plain(text), more))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      readings | drive,sensor,eps,re/1,1,1,5/2,2,1,7 |                  | Set numbered_from
      readings | drive,eps,ch1,ch2/0,1,5,7           |                  | Set numbered_from
      readings | drive,sensor,eps,re/0,0,1,5         | numbered_from: 1 | against numbered_from
      readings | drive,eps,ch0 (V),ch1 (mV)/0,1,5,7  |                  | never converted
      readings | drive,sensor,eps,re,Im part/0,0,1,5,2 |                | looks like the imaginary part
      image    | y,0,1,2/0,5,2,3/1,4,9,6             |                  | set origin: lower
      image    | y,0,1,2/0.5,5,2,3/-0.5,4,9,6        | origin: lower    | against origin
      image    | y,0,1,2/0.5,5,2,3/-0.5,4,9,6        | axes: xyz        | against axes
      image    | y,0.1,0.2,0.7/0.5,5,2,3/-0.5,4,9,6  |                  | equal steps
      image    | c0,c2,c1/5,2,3/4,9,6                |                  | equal steps
      image    | x_mm,y_mm,q/0.1,0.7,5/0.4,0.2,9     |                  | list of points
      image    | % X Y q/0.1 0.7 5/0.4 0.2 9         |                  | list of points
      image    | 2,4,1/2,5,7/2,6,3/3,4,9/3,5,1/3,6,8/4,4,2/4,5,6/4,6,5 | | list of points
      drives   | C,A,B/0,1,-1                        |                  | lettered "C", "A", "B"
      readings | drive,eps,E1,E2/0,1,5,7             |                  | as in sensor_0
      """)
  void labelsThatLeaveDoubtAreRefused(
      String kind, String text, @Nullable String more, String cause) {
    assertThat(calder.refused("run", pipeline(kind, plain(text), more))).contains(cause);
  }
}
