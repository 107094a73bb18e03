package calder.schemas;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextTest {
  private static final List<String> WORDS =
      List.of("µV °C ö ç ó § é ééé Größe Müller año Å ± – “x” € ε ξ_x 測定 данные 𝜀".split(" "));

  /** Among them a text that ends in the word, and one whose word comes late. */
  private static final List<String> TEXTS =
      List.of("%s", "# %s\nre,im\n1,2\n", "path: data/%s.csv\n", "1,2\n".repeat(5000) + "# %s");

  private static void assertReadsBack(String mark, String encoding) {
    Charset charset = Charset.forName(encoding);
    for (String word : WORDS) {
      for (String form : TEXTS) {
        String text = form.formatted(word);
        if (charset.newEncoder().canEncode(word)) {
          assertEquals(text, Text.decode((mark + text).getBytes(charset), "file"), encoding);
        }
      }
    }
  }

  @Test
  void oneLetterBeyondAsciiIsReadRightlyWithoutAMark() {
    assertReadsBack("", "UTF-8");
    assertReadsBack("", "windows-1252");
  }

  @Test
  void aByteOrderMarkNamesTheEncoding() {
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      assertReadsBack("\uFEFF", encoding);
      assertReadsBack("\uFEFF\uFEFF", encoding);
    }
  }
}
