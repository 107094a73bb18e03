package calder.schemas;

import com.glaforge.i18n.io.CharsetToolkit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The one place where the bytes of a user's file become text. Libraries tell the encoding: that of
 * a byte-order mark, else UTF-8 if the bytes are valid as such, else Windows-1252. A statistical
 * detector will not do, since it takes a short text with one "ö" for another language's.
 */
public final class Text {
  private static final String DOS_END_OF_FILE = "\u001A";

  /** CharsetToolkit does not look at the last six bytes that it is given. */
  private static final int UNSEEN = 6;

  private Text() {}

  /**
   * The text without a byte-order mark and with {@code \n} for every line end.
   *
   * @param name the file as messages show it
   * @throws InputException if the content is not text
   */
  public static String decode(byte[] content, String name) {
    String text;
    try (XmlStreamReader reader =
        XmlStreamReader.builder()
            .setByteArray(content)
            .setCharset(
                new CharsetToolkit(
                        Arrays.copyOf(content, content.length + UNSEEN),
                        Charset.forName("windows-1252"))
                    .guessEncoding())
            .get()) {
      text = new String(content, reader.getEncoding());
    } catch (IOException e) {
      throw new InputException(
          name + " is in an encoding that Calder cannot read. Save it as UTF-8.");
    }
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          name
              + " is not a text file: it holds zero bytes. If it is UTF-16 or UTF-32 without a"
              + " byte-order mark, save it as UTF-8.");
    }
    // A program that adds a mark to what it read as plain text leaves two.
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    int end = text.length() - (text.endsWith(DOS_END_OF_FILE) ? 1 : 0);
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }
}
