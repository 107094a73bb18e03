package calder.views.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for a slow reader. The parent process may have made a pipe non-blocking, and a file's own
 * stream then fails on a full pipe just as it does on a closed one.
 */
final class PatientOutput extends OutputStream {
  /** A channel copies all that it is offered, however little the pipe takes. */
  private static final int MOST_BYTES = 1 << 16;

  private static final long PAUSE_NANOS = 1_000_000;

  private final WritableByteChannel channel;

  PatientOutput(WritableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    // A channel closes itself if an interrupted thread writes to it.
    boolean interrupted = Thread.interrupted();
    try {
      for (int done = 0; done < length; ) {
        int taken =
            channel.write(
                ByteBuffer.wrap(bytes, offset + done, Math.min(MOST_BYTES, length - done)));
        if (taken == 0) {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
        done += taken;
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
