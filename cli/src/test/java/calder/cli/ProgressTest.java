package calder.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.terminal.Progress;
import calder.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  /** Half of eight parts, at a second each. */
  private static String shown(boolean screen) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    Progress progress =
        new Progress(new Terminal(OutputStream.nullOutputStream(), err, false, screen), clock::get);
    for (int done = 0; done <= 4; done++) {
      clock.set(done * 1_000_000_000L);
      progress.update("forward", done, 8);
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
  void aLogGetsAFewPlainLines() {
    assertThat(shown(false))
        .isEqualTo(
            "forward: 0 of 8 done\nforward: 2 of 8 done, 6 s left\nforward: 4 of 8 done, 4 s left\n");
  }
}
