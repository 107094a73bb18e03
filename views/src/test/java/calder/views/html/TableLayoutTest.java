package calder.views.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableLayoutTest {
  @Test
  void aWideTableIsCutIntoBlocksThatRepeatItsKeysAndLoseNoColumn() {
    List<String> cells = Collections.nCopies(30, "0.1234");
    List<List<Integer>> blocks = TableLayout.blocks(cells, List.of(cells), 2);
    // Six characters and their padding take over 70 of the page's 1,060 pixels.
    assertThat(blocks).allSatisfy(b -> assertThat(b).startsWith(0, 1).hasSizeBetween(3, 15));
    assertThat(blocks.stream().flatMap(block -> block.stream().skip(2)))
        .isEqualTo(IntStream.range(2, 30).boxed().toList());
  }

  @Test
  void aLongWordMayWrapAndKeepsItsText() {
    String text = "a " + "😀x".repeat(40) + " b\nc";
    List<String> pieces = TableLayout.pieces(text, false);
    assertThat(pieces).hasSize(3);
    assertThat(String.join("", pieces)).isEqualTo(text);
    assertThat(TableLayout.pieces("inversion.lambda", true))
        .containsExactly("inversion.", "lambda");
  }
}
