package calder.schemas;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import org.mozilla.universalchardet.ReaderFactory;

/**
 * The one place where the bytes of a user's file become text. juniversalchardet tells the encoding.
 */
public final class Text {
  private static final String DOS_END_OF_FILE = "\u001A";

  private Text() {}

  /**
   * The text without a byte-order mark and with {@code \n} for every line end.
   *
   * @param name the file as messages show it
   * @throws InputException if the content is not text
   */
  public static String decode(byte[] content, String name) {
    StringWriter decoded = new StringWriter(content.length);
    try (Reader in = ReaderFactory.createBufferedReader(content, Charset.forName("windows-1252"))) {
      in.transferTo(decoded);
    } catch (IOException | UnsupportedCharsetException e) {
      throw new InputException(
          name + " is in an encoding that Calder cannot read. Save it as UTF-8.");
    }
    String text = decoded.toString();
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          name
              + " is not a text file: it holds zero bytes. If it is UTF-16 or UTF-32 without a"
              + " byte-order mark, save it as UTF-8.");
    }
    // A program that adds a mark to what it read as plain text leaves two.
    int start = text.startsWith("\uFEFF") ? 1 : 0;
    int end = text.length() - (text.endsWith(DOS_END_OF_FILE) ? 1 : 0);
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }
}
