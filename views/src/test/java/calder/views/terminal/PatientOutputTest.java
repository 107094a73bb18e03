package calder.views.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class PatientOutputTest {
  @Test
  void aNonBlockingPipeGetsEveryByte() throws Exception {
    byte[] bytes = new byte[1 << 20];
    new Random(1).nextBytes(bytes);
    Pipe pipe = Pipe.open();
    pipe.sink().configureBlocking(false);
    FutureTask<byte[]> reader =
        new FutureTask<>(() -> Channels.newInputStream(pipe.source()).readAllBytes());
    new Thread(reader).start();
    try (OutputStream out = new PatientOutput(pipe.sink())) {
      out.write(bytes, 0, 5);
      out.write(bytes, 5, bytes.length - 5);
    }
    assertThat(reader.get()).isEqualTo(bytes);
  }
}
