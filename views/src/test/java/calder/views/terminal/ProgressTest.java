package calder.views.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** Half of eight parts, at a second each. */
  private static String shown(boolean screen) {
    return shown(screen, 0, 8, 0, 1, 2, 3, 4);
  }

  /** The count starts at {@code first}, and goes up by one at each later time. */
  private static String shown(boolean screen, int first, int parts, long... seconds) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    Progress progress =
        new Progress(new Terminal(OutputStream.nullOutputStream(), err, false, screen), clock::get);
    for (int i = 0; i < seconds.length; i++) {
      clock.set(seconds[i] * 1_000_000_000L);
      progress.update("forward", first + i, parts);
    }
    progress.end();
    return err.toString(UTF_8);
  }

  @Test
  void aTerminalGetsABarWithTheTimeLeft() {
    assertThat(shown(true))
        .endsWith("forward ████████████░░░░░░░░░░░░ 4/8, 4 s left\r\033[K")
        .doesNotContain("\n");
  }

  @Test
  void theStartUpIsNotChargedToEveryPart() {
    assertThat(shown(false, 0, 10, 0, 12, 16, 20, 24))
        .contains("1 of 10 done\n", "3 of 10 done\n")
        .endsWith("4 of 10 done, 24 s left\n");
  }

  @Test
  void partsThatEndTogetherDoNotSetThePace() {
    assertThat(shown(false, 0, 8, 0, 30, 32, 60))
        .endsWith("2 of 8 done\nforward: 3 of 8 done, 75 s left\n");
  }

  @Test
  void partsThatWereDoneAlreadyDoNotSetThePace() {
    assertThat(shown(true, 4, 8, 0)).doesNotContain("left");
    assertThat(shown(true, 4, 8, 0, 10)).contains("5/8, 30 s left");
  }

  @Test
  void aStepIsShownInPlaceOfALoneTasksBar() {
    for (boolean screen : new boolean[] {true, false}) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      AtomicLong clock = new AtomicLong();
      Terminal terminal = new Terminal(OutputStream.nullOutputStream(), err, false, screen);
      Progress progress = new Progress(terminal, clock::get);
      progress.update("inversion", 0, 1);
      progress.step("inversion", "step 1, misfit 9");
      clock.set(1_000_000_000L);
      progress.update("inversion", 0, 1);
      assertThat(err.toString(UTF_8)).containsOnlyOnce("inversion: step 1, misfit 9");
    }
  }

  @Test
  void aLogGetsAFewPlainLines() {
    assertThat(shown(false))
        .isEqualTo(
            "forward: 0 of 8 done\nforward: 2 of 8 done, 6 s left\nforward: 4 of 8 done, 4 s left\n");
  }
}
