package calder.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** An SVG or VTU file as the JDK's XML parser reads it. */
public record Drawing(Document document) {
  public static final int VIRIDIS_LOW = 0xFF440154;
  public static final int VIRIDIS_MIDDLE = 0xFF21918C;
  public static final int VIRIDIS_HIGH = 0xFFFDE725;

  public static Drawing of(String xml) {
    try {
      return new Drawing(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(xml.getBytes(UTF_8))));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("not well-formed", e);
    }
  }

  public static BufferedImage png(byte[] bytes) {
    try {
      return ImageIO.read(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static int[] colours(BufferedImage map) {
    return map.getRGB(0, 0, map.getWidth(), map.getHeight(), null, 0, map.getWidth());
  }

  /** The y of each point of the first path of this colour, which is a line or an area. */
  public double[] heights(String colour) {
    return elements("path").stream()
        .filter(
            path ->
                List.of(path.getAttribute("stroke"), path.getAttribute("fill")).contains(colour))
        .limit(1)
        .flatMap(path -> Arrays.stream(path.getAttribute("d").substring(1).split("[ML]")))
        .mapToDouble(point -> Double.parseDouble(point.substring(point.indexOf(' '))))
        .toArray();
  }

  public List<Element> elements(String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  public List<String> texts() {
    return elements("text").stream().map(Element::getTextContent).toList();
  }

  /** The embedded images, without the colour bars. */
  public List<BufferedImage> maps() {
    return elements("image").stream()
        .map(image -> image.getAttribute("xlink:href").replace("data:image/png;base64,", ""))
        .map(base64 -> png(Base64.getDecoder().decode(base64)))
        .filter(image -> image.getWidth() > 1)
        .toList();
  }

  public double[] array(String name) {
    String text =
        elements("DataArray").stream()
            .filter(array -> array.getAttribute("Name").equals(name))
            .findFirst()
            .orElseThrow()
            .getTextContent();
    return Arrays.stream(text.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray();
  }
}
