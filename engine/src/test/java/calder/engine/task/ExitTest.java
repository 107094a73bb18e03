package calder.engine.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import calder.engine.Exit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ExitTest {
  /** Registers a clean-up while the process is ending. */
  public static void main(String[] arguments) {
    CompletableFuture<Boolean> ending = new CompletableFuture<>();
    CompletableFuture<Boolean> cleaned = new CompletableFuture<>();
    Exit.register(
        () -> {
          ending.complete(true);
          cleaned.join();
        });
    new Thread(() -> System.exit(7)).start();
    ending.join();
    Exit.register(
        () -> {
          System.out.println("cleaned");
          cleaned.complete(true);
        });
    System.out.println("went on");
  }

  @Test
  @Timeout(60)
  void aSignalThatCameFirstIsNoError() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), getClass().getName())
            .start();
    assertThat(process.waitFor()).isEqualTo(7);
    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("cleaned\n");
  }
}
