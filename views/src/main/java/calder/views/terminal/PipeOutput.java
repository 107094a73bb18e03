package calder.views.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Drops what is written once a reader such as {@code head} has seen enough. The command goes on, so
 * a run still fills the cache and its exit status is still that of its stages.
 */
public final class PipeOutput extends OutputStream {
  private static final int FILE_TYPE = 0xF000;
  private static final int PIPE = 0x1000;

  private final OutputStream out;
  private final Path file;
  private boolean readerLeft;

  /** Wraps an unbuffered stream that writes to {@code file}. */
  public PipeOutput(OutputStream out, Path file) {
    this.out = out;
    this.file = file;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      if (!readerLeft) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      readerLeft = String.valueOf(e.getMessage()).contains("Broken pipe") || isPipe();
      if (!readerLeft) {
        throw e;
      }
    }
  }

  /** Java gives only the system's message, which may be in any language. */
  private boolean isPipe() {
    try {
      return Files.getAttribute(file, "unix:mode") instanceof Integer mode
          && (mode & FILE_TYPE) == PIPE;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
