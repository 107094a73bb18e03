package calder.schemas.source;

import calder.schemas.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** What a workbook says about its cells and the library does not report. */
final class WorkbookMarkup {
  private static final int MOST_COLUMNS = 1 << 14;
  private static final String SAVE_AGAIN =
      ". Open it in a spreadsheet and save it as an Excel workbook, or as CSV";

  /** The markup of one sheet. Rows and columns count from 0. */
  static final class OfSheet {
    final List<CellRangeAddress> merged = new ArrayList<>();
    final BitSet hiddenRows = new BitSet();
    final BitSet hiddenColumns = new BitSet();

    /** Why the library cannot read it, if it cannot. */
    @Nullable String obstacle;

    private void take(XMLStreamReader element) {
      switch (element.getLocalName()) {
        case "mergeCell" -> merged.add(CellRangeAddress.valueOf(attribute(element, "ref")));
        case "row" -> {
          if (attribute(element, "r").isEmpty()) {
            obstacle = "has rows without row numbers" + SAVE_AGAIN;
          } else if (isOn(element, "hidden")) {
            hiddenRows.set(Objects.checkIndex(number(element, "r") - 1, Worksheet.MOST_ROWS));
          }
        }
        case "col" -> {
          if (isOn(element, "hidden")) {
            hiddenColumns.set(
                number(element, "min") - 1, Math.min(MOST_COLUMNS, number(element, "max")));
          }
        }
        case "c" -> {
          if (attribute(element, "t").equals("d")) {
            obstacle = "stores dates in the ISO form" + SAVE_AGAIN;
          }
        }
        default -> {}
      }
    }
  }

  private final ZipFile zip;

  /** The part of the archive for each sheet's id. */
  private final Map<String, String> parts = new HashMap<>();

  private boolean uncomputed;

  WorkbookMarkup(ZipFile zip, String file) throws IOException {
    this.zip = zip;
    visit(
        "xl/workbook.xml",
        element -> {
          if (String.valueOf(element.getNamespaceURI()).contains("purl.oclc.org")) {
            throw new InputException(file + " is a Strict Open XML workbook" + SAVE_AGAIN + ".");
          }
          uncomputed |=
              element.getLocalName().equals("calcPr")
                  && (isOn(element, "fullCalcOnLoad")
                      || isOff(element, "calcOnSave")
                      || isOff(element, "calcCompleted"));
        });
    visit(
        "xl/_rels/workbook.xml.rels",
        element -> {
          String target = attribute(element, "Target");
          parts.put(
              attribute(element, "Id"),
              target.startsWith("/") ? target.substring(1) : "xl/" + target);
        });
  }

  /** Whether the values saved with formulas are placeholders, as XlsxWriter's zeros are. */
  boolean isUncomputed() {
    return uncomputed;
  }

  OfSheet of(String sheetId) throws IOException {
    OfSheet sheet = new OfSheet();
    visit(parts.getOrDefault(sheetId, ""), sheet::take);
    return sheet;
  }

  private static String attribute(XMLStreamReader element, String name) {
    return Objects.requireNonNullElse(element.getAttributeValue(null, name), "");
  }

  private static int number(XMLStreamReader element, String name) {
    return Integer.parseInt(attribute(element, name));
  }

  private static boolean isOn(XMLStreamReader element, String name) {
    return List.of("1", "true").contains(attribute(element, name));
  }

  private static boolean isOff(XMLStreamReader element, String name) {
    return List.of("0", "false").contains(attribute(element, name));
  }

  private void visit(String part, Consumer<XMLStreamReader> visitor) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(part);
    if (entry == null) {
      return;
    }
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          visitor.accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }
}
