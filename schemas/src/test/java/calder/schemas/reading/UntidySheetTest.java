package calder.schemas.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these texts ¶ ends a line. All that are read hold the same four rows. */
class UntidySheetTest {
  private static final Schema SCHEMA =
      Schema.of(
          "sample",
          Column.real("xi_x", ""),
          Column.real("eps", ""),
          Column.real("re", ""),
          Column.real("im", ""),
          Column.real("sigma", "").optional());

  private static final String TOP = "7,-1,0.5,2¶7,2,3,-4¶";
  private static final String BOTTOM = "8,-1,5,0¶8,2,-6,0.25¶";
  private static final String ROWS = TOP + BOTTOM;
  private static final String HEADER = "xi_x,eps,re,im¶";
  private static final String SPACED = "7 -1 0.5 2¶7 2 3 -4¶8 -1 5 0¶8 2 -6 0.25¶";
  private static final String TIMED =
      "t,xi_x,eps,re,im¶a,7,-1,0.5,2¶b,7,2,3,-4¶c,8,-1,5,0¶d,8,2,-6,0.25¶";
  private static final String COUNTED = "1,7,-1,0.5,2¶2,7,2,3,-4¶3,8,-1,5,0¶4,8,2,-6,0.25¶";

  private static ImportedTable read(String text, Schema schema, Gaps gaps) {
    return new TableReader(schema, gaps, null, null)
        .read(text.replace('¶', '\n').getBytes(UTF_8), "d");
  }

  private static ImportedTable readRightly(String text, Gaps gaps) {
    ImportedTable read = read(text, SCHEMA, gaps);
    Table table = read.table();
    assertThat(table.doubles("xi_x")).containsExactly(7, 7, 8, 8);
    assertThat(table.doubles("eps")).containsExactly(-1, 2, -1, 2);
    assertThat(table.doubles("re")).containsExactly(0.5, 3, 5, -6);
    assertThat(table.doubles("im")).containsExactly(2, -4, 0, 0.25);
    assertThat(table.has("sigma")).isFalse();
    return read;
  }

  @ParameterizedTest
  @ValueSource(strings = {"xi_x,eps,re_A,re_B,im", "xi_x,eps,re_fit,t,im"})
  void aSuffixThatMayBeNoUnitIsNotTakenForOne(String header) {
    assertThatThrownBy(() -> read(header + "¶" + COUNTED, SCHEMA, Gaps.REFUSED))
        .hasMessageContaining("there is no column \"re\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Comments
        TIMED
            + "#e,1,1,1,1¶  # f,1,1,1,1¶%g,1,1,1,1¶//h,1,1,1,1¶#BAD,1,1,1,1¶#,1,1,1,1¶##i,1,1,1,1",
        HEADER + TOP + "# say \"when¶\"# one, two\",,,¶" + BOTTOM + "# \"",
        HEADER + "7,-1,0.5,2 # first, and best¶7,2,3,-4¶" + BOTTOM,
        "t,xi_x,eps,re,im¶#####,7,-1,0.5,2¶#N/A,7,2,3,-4¶\"#3\",8,-1,5,0¶run #4,8,2,-6,0.25",
        "# xi_x eps re im¶# the data give re and im for each eps and xi_x¶" + SPACED,
        // Headers
        "# " + HEADER + SPACED,
        "% xi_x eps re im¶" + ROWS,
        "# xi_x eps re im¶7, -1, 0.5, 2¶7, 2, 3, -4¶8, -1, 5, 0¶8, 2, -6, 0.25",
        "# xi_x, eps, re, im¶7;-1;0,5;2¶7;2;3;-4¶8;-1;5;0¶8;2;-6;0,25",
        "#\txi_x\teps\tre\tim¶" + SPACED,
        "# Columns: xi_x eps re im¶" + SPACED,
        "#," + HEADER + COUNTED,
        "Run 1¶" + HEADER + TOP + "¶Run 2¶" + HEADER + BOTTOM,
        "|xi_x|eps|re|im|¶|---|---|---|---|¶|7|-1|0.5|2|¶|7|2|3|-4|¶|8|-1|5|0|¶|8|2|-6|0.25|",
        "xi_x,epsilon,Real,Imag¶" + ROWS,
        // Units
        "xi_x_rad_per_m,eps_mV,re_A,im_A¶" + ROWS,
        "xi_x [1/m] eps (V) Re(I) Im(I)¶" + SPACED,
        "xi_x / m^-1  eps in V  re (arb. units)  im (arb. units)¶" + SPACED,
        "\"xi_x¶[1/m]\",eps/V,re[A],im[A]¶" + ROWS,
        HEADER + "1/m,1,A,A¶" + TOP + HEADER + "1/m,1,A,A¶" + BOTTOM,
        HEADER + "frequency,amplitude,real part,imaginary part¶[1/m],-,,¶" + ROWS,
        "xi_x eps re im¶(1/m) (A) (A)¶" + SPACED,
        // Row names
        HEADER + "\"a\",7,-1,0.5,2¶\"9\",7,2,3,-4¶\"3\",8,-1,5,0¶\"5\",8,2,-6,0.25",
        "xi_x,eps,re,im,note¶\"1\",7,-1,0.5,2,¶\"2\",7,2,3,-4,¶\"3\",8,-1,5,0,¶\"4\",8,2,-6,0.25,",
        "xi_x,eps,re,im,¶\"1\",7,-1,0.5,2¶\"2\",7,2,3,-4¶\"3\",8,-1,5,0¶\"4\",8,2,-6,0.25",
        "n,xi_x,eps,re,im¶1,7,-1,0.5,2,¶2,7,2,3,-4,¶3,8,-1,5,0,¶4,8,2,-6,0.25,",
        "\"\"," + HEADER + COUNTED,
        // Complex numbers
        "xi_x,eps,z¶7,-1,(0.5+2j)¶7,2,3-4i¶8,-1,5¶8,2,-6e0 + 2.5e-1im",
        "xi_x eps I¶7 -1 0.5 + 2i¶7 2 3 - 4i¶8 -1 5 + 0i¶8 2 -6 + 0.25i",
        "# xi_x eps I¶(7+0j) (-1+0j) (0.5+2j)¶(7+0j) (2+0j) (3+-4j)¶(8+0j) (-1+0j) (5+0j)¶(8+0j) (2+0j) (-6+.25j)",
        "xi_x eps re¶7 -1 (0.5,2)¶7 2 (3,-4)¶8 -1 (5,0)¶8 2 (-6,0.25)",
        "i;xi_x;eps;value¶1;7;-1;0,5+2i¶2;7;2;3-4i¶3;8;-1;5¶4;8;2;-6+0,25i",
        // The wide layout
        "xi_x,-1,2¶7,0.5+2j,3-4j¶8,5,-6+0.25j",
        "xi_x,eps=-1,eps=2.0¶7,0.5+2j,3-4j¶8,5,-6+0.25j",
        "xi_x,re_-1,re_2,im_2,im_-1¶7,0.5,3,-4,2¶8,5,-6,0.25,0",
        "xi_x,Re(eps=-1),Im(eps=-1),re (2),im (2)¶7,0.5,2,3,-4¶8,5,0,-6,0.25",
        ",re,re,im,im¶eps,-1.0,2.0,-1.0,2.0¶xi_x,,,,¶7,0.5,3,2,-4¶8,5,-6,0,0.25",
        // An optional column with no value
        "xi_x,eps,re,im,sigma¶7,-1,0.5,2,NA¶7,2,3,-4,nan¶8,-1,5,0,¶8,2,-6,0.25,NaN"
      })
  void clutterIsPassedOverInSilence(String text) {
    assertThat(readRightly(text, Gaps.REFUSED).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      quoteCharacter = '`',
      value = {
        HEADER + TOP + "im,re,eps,xi_x¶0,5,-1,8¶0.25,-6,2,8 » d:4: this header has another order",
        HEADER + TOP + "# im re eps xi_x¶0 5 -1 8¶0.25 -6 2 8 » d:4: this header has another order",
        "# " + HEADER + TOP + "#xi_x,eps,im,re¶8,-1,0,5¶8,2,0.25,-6 » d:4: this header has another",
        HEADER + "# xi_x,eps,im,re¶" + ROWS + " » d:2: this comment names the columns in another",
        HEADER + COUNTED + " » d:1: the header is a cell short",
        TIMED + "Total,30,2,2.5,-1.75 » d:6: this row is left out",
        TIMED + "Mean:,7.5,0.5,0.6,-0.4 » d:6: this row is left out",
        HEADER
            + TOP
            + "Subtotal,,3.5,-2¶"
            + BOTTOM
            + " » d:4: this line is left out as a row of totals",
        HEADER + ROWS + "30,2,2.5,-1.75 » d:6: this row is left out, since it is the sum",
        HEADER + ROWS + "¶Exported by the lab » d:7: this line has no numbers"
      })
  void whatIsInterpretedIsReported(String text, String warning) {
    assertThat(readRightly(text, Gaps.REFUSED).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      quoteCharacter = '`',
      value = {
        HEADER + TOP + "#xi_x,eps,im,re¶#8,-1,0,5¶" + BOTTOM + " » d:4: this comment is a header",
        HEADER + TOP + "# eps,xi_x,re,other¶" + BOTTOM + " » d:4: this comment looks like a header",
        HEADER + TOP + "xi_x,eps,re,im,sigma¶8,1,1,1,1 » d:4: this header has the columns",
        HEADER + TOP + "pause¶" + BOTTOM + " » d:4: the row has 1 cell",
        HEADER + "1,1,1,OVLD¶" + ROWS + " » d:2: im is \"OVLD\"",
        HEADER + "7,-1,0.5,2,9¶7,2,3,-4,9 » d:2: the row has 5 cells, but the header has 4",
        "xi_x,eps,re,im,¶" + COUNTED + " » d:1: the rows have a cell more",
        "xi_x,eps (V),re,im¶"
            + TOP
            + "xi_x,eps (mV),re,im¶"
            + BOTTOM
            + " » d:4: eps is in \"mV\" here",
        HEADER + "7,1,2+3j,1 » d:2: re has the imaginary part 3",
        "xi_x,eps,a,b¶7,1,2+3j,1j » d:1: columns \"a\" and \"b\" are both complex",
        "xi_x,eps,re¶7,1,2 » d:1: there is no column \"im\"",
        "xi_x,eps,i¶7,1,2 » d:1: there is no column \"re\" or \"im\"",
        "xi_x,0,1,2¶7,1,2,3 » may be numbered",
        "xi_x,re_1,re_3,im_1¶7,1,2,3 » no column for im at ε = 3",
        "xi_x,0.5,0.5,2,2¶7,1,2,3,4 » two columns hold re at ε = 0.5",
        HEADER + ROWS + "9,1,9.9e37,1 » d:6: re is 9.9e37, which looks like a code",
        HEADER + ROWS + "9,-999,1,1 » d:6: eps is -999, which looks like a code",
        HEADER + ROWS + "NaN,NaN,NaN,NaN » d:6: xi_x is \"NaN\""
      })
  void whatIsAmbiguousIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text, SCHEMA, Gaps.SKIPPABLE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void gapsAreSkippedAndCountedOnRequest() {
    String text =
        HEADER + TOP + "9,1,,1¶9,NaN,1,1¶9,1,#DIV/0!,1¶9,1,1,-9999¶9,1,(nan+nanj),1¶" + BOTTOM;
    assertThatThrownBy(() -> read(text, SCHEMA, Gaps.SKIPPABLE))
        .hasMessageContainingAll("d:4: re is empty", "skip_gaps: true to skip the 5 rows");
    ImportedTable read = readRightly(text, Gaps.SKIPPED);
    assertThat(read.skipped()).isEqualTo(5);
    assertThat(read.place(2)).isEqualTo("d:9");
    String wide = "xi_x,-1,0.5,2¶7,0.5+2j,,3-4j¶8,5,NaN,-6+0.25j";
    assertThat(readRightly(wide, Gaps.SKIPPED).skipped()).isEqualTo(2);
  }

  @Test
  void dataThatOnlyResembleClutterStay() {
    String means =
        "kind,xi_x,eps,re,im¶mean,7,-1,0.5,2¶mean,7,2,3,-4¶mean,8,-1,5,0¶mean,8,2,-6,0.25";
    assertThat(readRightly(means, Gaps.REFUSED).warnings()).isEmpty();
    assertThat(read(HEADER + "1,1,9999,0¶1,2,8000,0", SCHEMA, Gaps.REFUSED).table().rows())
        .isEqualTo(2);
    assertThat(
            read("name,value¶a,1¶% b,2¶total,3", Datasets.METRICS, Gaps.REFUSED)
                .table()
                .texts("name"))
        .containsExactly("a", "% b", "total");
    assertThatThrownBy(() -> read("name,value¶a,failed¶b,1", Datasets.METRICS, Gaps.REFUSED))
        .hasMessageContaining("d:2: value is \"failed\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '»',
      value = {
        "xi_x,eps,re (A),im (mA)¶" + ROWS + " » re is in \"A\" and im in \"mA\"",
        "xi_x,eps=-1 (V),eps=2 (mV)¶7,1,2 » units are never converted",
        "xi_x,1,2,3¶7,1,4,9 » may be numbered"
      })
  void whatWouldGiveWrongNumbersIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text, SCHEMA, Gaps.REFUSED)).hasMessageContaining(message);
  }
}
