package calder.engine.stage;

import calder.schemas.InputException;
import calder.schemas.Limits;
import calder.schemas.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A parameter that names a file. Its content enters the cache key; its path and times do not.
 *
 * @param path the absolute path
 * @param name the path as messages show it
 * @param digest the SHA-256 of the content when the pipeline was read
 */
public record InputFile(Path path, String name, String digest) {
  /** Hashes a file. */
  public static InputFile of(Path file) {
    String name = file.toString();
    if (!Files.isRegularFile(file)) {
      throw new InputException(name + (Files.exists(file) ? " is not a file" : " does not exist"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      Sha256 digest = new Sha256();
      byte[] buffer = new byte[1 << 16];
      for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
        digest.add(ByteBuffer.wrap(buffer, 0, n));
      }
      return new InputFile(file.toAbsolutePath(), name, digest.hex());
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The content, which is the one that was hashed: a result is never filed under a stale key. */
  public byte[] bytes() {
    try {
      long size = Files.size(path);
      long limit = Limits.fileBytes();
      if (size > limit) {
        throw new InputException(
            "%s has %s MB. The limit is %s MB: 1024 MB, or a quarter of the Java heap if less."
                .formatted(name, size >> 20, limit >> 20));
      }
      byte[] bytes = Files.readAllBytes(path);
      requireDigest(Sha256.of(bytes));
      return bytes;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Fails if the content has changed. For a stage that lets another program read the file. */
  public void requireUnchanged() {
    requireDigest(of(path).digest);
  }

  private void requireDigest(String found) {
    if (!found.equals(digest)) {
      throw new StageException(name + " changed during the run. Run again.");
    }
  }

  private static InputException unreadable(String name, IOException e) {
    String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
    return new InputException(name + " cannot be read: " + cause);
  }
}
