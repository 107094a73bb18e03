package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 in hexadecimal. Texts are prefixed with their length, so sequences cannot collide. */
public final class Sha256 {
  private static final int BLOCK_BYTES = 1 << 16;

  private final MessageDigest digest;

  public Sha256() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /** The digest of these bytes alone, as {@code sha256sum} prints it. */
  public static String of(byte[] bytes) {
    return new Sha256().add(ByteBuffer.wrap(bytes)).hex();
  }

  /** The same of a file, which is never in memory as a whole. */
  public static String ofFile(Path file) throws IOException {
    Sha256 sum = new Sha256();
    byte[] block = new byte[BLOCK_BYTES];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        sum.digest.update(block, 0, count);
      }
    }
    return sum.hex();
  }

  /** Adds the remaining bytes of the buffer. */
  public Sha256 add(ByteBuffer bytes) {
    digest.update(bytes);
    return this;
  }

  /** Adds eight bytes, the most significant first. */
  public Sha256 add(long number) {
    digest.update(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
    return this;
  }

  /** Adds the length of the text in UTF-8, then the text. */
  public Sha256 add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return add(bytes.length).add(ByteBuffer.wrap(bytes));
  }

  /** A stream that adds whatever it passes on. */
  public OutputStream adding(OutputStream out) {
    return new DigestOutputStream(out, digest);
  }

  /** Ends the digest. */
  public String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
