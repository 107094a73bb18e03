package calder.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void textIsDecodedWithUnixLineEnds(String charset, boolean marked) {
    byte[] saved =
        ((marked ? "\uFEFF" : "") + "café €\r\nb\rc\n").getBytes(Charset.forName(charset));
    assertThat(Text.decode(saved, "a.txt")).isEqualTo("café €\nb\nc\n");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideTextWithoutAMarkIsRefusedWithTheRemedy(String charset) {
    assertThatThrownBy(
            () -> Text.decode("eps,re\n1,2\n".getBytes(Charset.forName(charset)), "a.txt"))
        .hasMessageContainingAll("without a byte-order mark", "save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource({"ε", "a: ~{b~}", "eps (µV)", "données.csv", "1e−3", "測定"})
  void shortUtf8IsNotTakenForAnotherEncoding(String text) {
    assertThat(Text.decode(text.getBytes(Charset.forName("UTF-8")), "a.txt")).isEqualTo(text);
  }

  @Test
  void binaryContentIsNotText() {
    assertThatThrownBy(() -> Text.decode(new byte[] {1, 2, 0, 0, 3, 4, 5, 6}, "a.txt"))
        .hasMessageContaining("a.txt is not a text file");
  }

  @ParameterizedTest
  @CsvSource({"1e-8", "0.01", "5", "-0", "0", "2e23", "12345678", "1.5e-7", "-2.25"})
  void numbersAreWrittenAsPeopleWriteThem(String text) {
    assertThat(Decimal.format(Double.parseDouble(text))).isEqualTo(text);
  }

  @Property(seed = "1")
  void everyNumberReadsBackExactly(@ForAll long bits) {
    Double value = Double.longBitsToDouble(bits);
    assertThat(Double.valueOf(Decimal.format(value)).equals(value)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"lamda,lambda", "LAMBDA,lambda", "mni,min", "radius,max_radius", "weight,weights"})
  void theNearestWordIsSuggested(String typed, String meant) {
    assertThat(Suggestion.of(typed, List.of("min", "max", "lambda", "max_radius", "weights")))
        .isEqualTo(" Did you mean \"" + meant + "\"?");
  }

  @Test
  void aDistantWordIsNotSuggested() {
    assertThat(Suggestion.of("colour", List.of("lambda", "min", "x"))).isEmpty();
  }
}
