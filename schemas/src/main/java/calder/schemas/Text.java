package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Optional;

/** Text files as people save them: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. */
public final class Text {
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char DOS_END_OF_FILE = 0x1A;
  private static final int SAMPLE_BYTES = 4096;

  private Text() {}

  /**
   * The text without a byte-order mark and with {@code \n} for every line end.
   *
   * @param name the file as messages show it
   * @throws InputException if the content is not text
   */
  public static String decode(byte[] content, String name) {
    Optional<Charset> declared = marked(content).or(() -> unmarkedUtf16(content));
    Optional<String> decoded = strictly(content, declared.orElse(UTF_8));
    if (decoded.isEmpty() && declared.isPresent()) {
      throw new InputException(
          "%s starts as %s text, but is cut short or damaged. Save it again as UTF-8."
              .formatted(name, declared.get()));
    }
    String text = decoded.orElseGet(() -> new String(content, Charset.forName("windows-1252")));
    if (text.indexOf(0) >= 0) {
      throw new InputException(name + " is not a text file: it holds zero bytes.");
    }
    int start = 0;
    int end = text.length();
    while (start < end && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    if (end > start && text.charAt(end - 1) == DOS_END_OF_FILE) {
      end--;
    }
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Whether the content starts with these unsigned bytes. */
  public static boolean startsWith(byte[] content, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= content.length || content[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  private static Optional<Charset> marked(byte[] content) {
    if (startsWith(content, 0xEF, 0xBB, 0xBF)) {
      return Optional.of(UTF_8);
    }
    if (startsWith(content, 0xFF, 0xFE, 0, 0) || startsWith(content, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (startsWith(content, 0xFF, 0xFE)) {
      return Optional.of(UTF_16LE);
    }
    return startsWith(content, 0xFE, 0xFF) ? Optional.of(UTF_16BE) : Optional.empty();
  }

  /** Text that is mostly ASCII has a zero in every other byte when it is UTF-16. */
  private static Optional<Charset> unmarkedUtf16(byte[] content) {
    int length = Math.min(content.length, SAMPLE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += content[i] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) <= length / 4 || Math.min(zeros[0], zeros[1]) > length / 20) {
      return Optional.empty();
    }
    return Optional.of(zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE);
  }

  private static Optional<String> strictly(byte[] content, Charset charset) {
    String text = new String(content, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return Optional.of(text);
    }
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(content)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
