package calder.schemas.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.schemas.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these texts ¶ ends a line. */
class ArrayImportTest {
  private static final String ROWS = "1,-0.5,0¶0.25,2,-1¶3,0,4¶";
  private static final String HEADER = "patch_0,patch_1,patch_2¶";
  private static final String COUNTED = "0,1,-0.5,0¶1,0.25,2,-1¶2,3,0,4¶";

  private static byte[] bytes(String text) {
    return text.replace('¶', '\n').getBytes(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ROWS,
        HEADER + ROWS,
        "Drives of 3 May¶¶" + ROWS + "¶# end",
        "sep=;¶1;-0,5;0¶0,25;2;-1¶3;0;4",
        "# patch_0, patch_1, patch_2¶1 -0.5 0¶# 9 9 9¶0.25 2 -1¶3 0 4",
        "# drive table one¶1 -0.5 0¶0.25 2 -1¶3 0 4",
        "left,middle,right¶V,V,V¶" + ROWS,
        "p1 [V],p2 [V],p3 [V]¶" + ROWS + "Total,1.5,3",
        ",drive_0,drive_1,drive_2¶patch_0,1,0.25,3¶patch_2,0,-1,4¶patch_1,-0.5,2,0",
        "patch,3,1,2¶1,3,1,0.25¶2,0,-0.5,2¶3,4,0,-1",
        ",patch_1,patch_2,patch_3¶2,3,0,4¶1,0.25,2,-1¶0,1,-0.5,0",
        HEADER + "-,-,-¶" + ROWS,
        "１,－０．５,０¶0.25,＋２,-1¶3,0,4",
        ",0,1,2¶" + COUNTED,
        "," + HEADER + COUNTED,
        HEADER + COUNTED,
        "\"V1\" \"V2\" \"V3\"¶\"1\" 1 -0.5 0¶\"2\" 0.25 2 -1¶\"3\" 3 0 4",
        "drive," + HEADER + "2,3,0,4¶0,1,-0.5,0¶1,0.25,2,-1",
        "patch_2,patch_0,note,patch_1¶0,1,a,-0.5¶-1,0.25,b,2¶4,3,c,0",
        HEADER + "1,-0.5,0¶patch_2,patch_1,patch_0¶-1,2,0.25¶4,0,3",
        "a,1,-0.5,0¶b,0.25,2,-1¶c,3,0,4¶sum,4.25,1.5,3",
        ",1,-0.5,0,¶,0.25,2,-1,¶,3,0,4,",
        "(1+0j) (-0.5+0j) 0j¶(0.25+0j) (2+0j) (-1+0j)¶(3+0j) 0j (4+0j)"
      })
  void everyFormGivesTheSameDrives(String text) {
    ArrayImport drives = DriveTable.read(bytes(text), "d", 3, null, null);
    assertThat(drives.shape()).containsExactly(3, 3);
    assertThat(drives.re()).containsExactly(1, -0.5, 0, 0.25, 2, -1, 3, 0, 4);
    assertThat(drives.im()).containsOnly(0);
  }

  @Test
  void aRowOfDashesIsLeftOutOnlyUnderTheHeaderAndWithAWarning() {
    assertThat(DriveTable.read(bytes(HEADER + "-,-,-¶" + ROWS), "d", 3, null, null).warnings())
        .containsExactly("d:2: this row of dashes is taken as one of units.");
    assertThatThrownBy(() -> DriveTable.read(bytes(HEADER + ROWS + "-,-,-"), "d", 3, null, null))
        .hasMessageContaining("d:5: \"patch_0\" is \"-\"");
  }

  @Test
  void aListOfPointsIsNoImage() {
    assertThatThrownBy(
            () -> new MatrixReader(true, null, null, null, true).read(bytes("x,y,re¶" + ROWS), "d"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("d:1: the columns x and y make this a list of points");
  }

  private static ArrayImport image(String text, Boolean header, Boolean index, boolean gaps) {
    return new MatrixReader(true, null, header, index, gaps).read(bytes(text), "d");
  }

  @Test
  void theUserSettlesWhatMayBeLabels() {
    assertThat(image(COUNTED, null, true, false).re())
        .containsExactly(1, -0.5, 0, 0.25, 2, -1, 3, 0, 4);
    assertThat(image(COUNTED, null, false, false).shape()).containsExactly(3, 4);
    assertThat(image("0,1,2¶3,4,5", false, null, false).shape()).containsExactly(2, 3);
    assertThat(image("0,1,2¶3,4,5", true, null, false).re()).containsExactly(3, 4, 5);
    assertThat(DriveTable.read(bytes("1,3,2¶0.5,0,-0.5"), "d", 3, true, null).re())
        .containsExactly(0.5, -0.5, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      value = {
        COUNTED + " » first column may label",
        "-1,0,1¶5,2,3¶4,9,6 » first row may label",
        "0,0,1,2¶0,5,2,3¶1,4,9,6¶2,7,1,8 » first row may label",
        "5,2,3¶4,9,6¶¶7,1,8¶3,3,1 » several arrays",
        "5,2,3¶4,9,6¶# next slice¶7,1,8¶3,3,1 » several arrays",
        "5,2,3¶,,¶4,9,6 » d:2: column 1 is empty",
        "5,a,3¶4,b,6 » column 2 is \"a\"",
        "5,2,3¶4,9,6¶a,b,c » d:3: column 1 is \"a\"",
        ",NaN,1,2¶0,5,2,3¶1,4,9,6¶2,7,1,8 » partly numbers",
        ",0,1,All¶0,5,2,7¶1,4,9,13 » All"
      })
  void anImageNeverLosesOrGainsARowOrColumn(String text, String message) {
    assertThatThrownBy(() -> image(text, null, null, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void emptyBordersAreGapsOfTheImage() {
    assertThat(image("y,０,１,２¶a,5,2,3¶¶b,4,9,6", true, null, true).shape()).containsExactly(2, 3);
    ArrayImport disk = image(",,,¶,5,2,¶,4,9,¶,,,", null, null, true);
    assertThat(disk.shape()).containsExactly(4, 4);
    assertThat(disk.re()[5]).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      value = {
        "title¶1,2¶3,4 » d:2: the table has 2 columns of numbers, but needs 3, one for each patch",
        COUNTED + " » Set index: true if it does",
        HEADER + "1,2¶3,4 » d:2: the row has 2 cells, but the header has 3",
        ROWS + "1,2 » d:4: the row has 2 cells, but the others have 3",
        "1,x,0¶" + ROWS + " » d:1: column 2 is \"x\"",
        "x,1,0¶" + ROWS + " » d:1: the table has 2 columns",
        "0,1,2¶" + ROWS + " » Set header: true if it does",
        "p0 (V),p1 (mV),p2 (V)¶" + ROWS + " » units are never converted",
        ",patch_0,patch_1,patch_2¶patch_0,1,-1,0 » both labelled as \"patch\"",
        HEADER + "1,,0¶" + ROWS + " » d:2: \"patch_1\" is empty",
        ROWS + "1,NaN,0 » d:4: column 2 is \"NaN\"",
        "patch_0,patch_1,patch_3¶" + ROWS + " » skips or repeats a number",
        "drive," + HEADER + "0,1,1,1¶2,1,1,1 » d:1: the drives are labelled \"0\", \"2\"",
        HEADER + " » d has no rows of numbers"
      })
  void aWrongTableOfDrivesIsRefusedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> DriveTable.read(bytes(text), "d", 3, null, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void drivesMayBeComplex() {
    assertThat(DriveTable.read(bytes("1+2i,-3j"), "d", 2, null, null).im()).containsExactly(2, -3);
  }

  @Test
  void anImageKeepsItsNaNAndItsRamp() {
    assertThat(
            new MatrixReader(true, null, null, null, true).read(bytes("nan,nan¶nan,1.5"), "d").re())
        .containsExactly(Double.NaN, Double.NaN, Double.NaN, 1.5);
    assertThat(image("3,4,5¶4,5,6¶5,6,7", null, null, false).shape()).containsExactly(3, 3);
  }
}
