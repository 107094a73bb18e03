package calder.schemas;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import calder.schemas.reading.ImportedTable;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvImportTest {
  static final Schema SCHEMA =
      Schema.of(
          "sample",
          Column.integer("probe", "").optional(),
          Column.real("xi_x", ""),
          Column.real("im", ""),
          Column.real("sigma", "").optional());

  private static final String CLEAN = "xi_x,im\n1.5,-0.001\n2,1250\n";

  private static ImportedTable read(String text) {
    return Imports.read(text.getBytes(UTF_8), "d.csv", SCHEMA);
  }

  private static void assertClean(Table table) {
    assertThat(table.doubles("xi_x")).containsExactly(1.5, 2);
    assertThat(table.doubles("im")).containsExactly(-0.001, 1250);
    assertThat(table.schema().columns()).hasSize(2);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "  \n\n,\n"),
        CLEAN.replace(",", " , "),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "   "),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace(',', '\t').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';'),
        "Run 7, \"cold\n\n" + CLEAN,
        "# " + CLEAN + "# the end\n",
        "xi_x,im\n1.5,-0.001\nxi_x,im\n2,1250\n",
        "note,IM,Xi X\n\"a,\nb\",-0.001,1.5\n,1250,2\n",
        ",xi_x,im,sigma\n0,1.5,-0.001,\n1,2,1250,\n",
        "\"xi_x\",\"im\"\n\"1,5\",\"-0,001\"\n\"2\",\"1250\"\n",
        "xi_x,im\n+.15E1,-1.0D-3\n2.,1.25d+03\n",
        "xi_x,im\n1.5,−1e−3\n2,0.125+004\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheCleanTable(String text) {
    assertClean(read(text).table());
  }

  @Test
  void everyEncodingGivesTheCleanTable() {
    String text = "Mesure à 20 °C\n" + CLEAN;
    for (Charset charset : new Charset[] {UTF_8, UTF_16LE, UTF_16BE}) {
      assertClean(Imports.read(("\uFEFF" + text).getBytes(charset), "d.csv", SCHEMA).table());
      assertClean(Imports.read(("\uFEFF" + CLEAN).getBytes(charset), "d.csv", SCHEMA).table());
    }
    assertThat(Text.decode(text.getBytes(Charset.forName("windows-1252")), "d")).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE"})
  void theLocaleChangesNothing(String language) {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag(language));
      assertClean(read(CLEAN.toUpperCase(Locale.ROOT)).table());
    } finally {
      Locale.setDefault(before);
    }
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("", "d.csv:1: the file is empty"),
        arguments("1,2\n3,4\n", "d.csv:1: there is no header"),
        arguments("title\nxi_x,re\n1,2\n", "d.csv:2: there is no column \"im\""),
        arguments("xi_x,im,IM\n1,2,3\n", "d.csv:1: columns 2 and 3 are both named"),
        arguments(CLEAN + "\n3,abc\n", "d.csv:5: im is \"abc\", which is not a number"),
        arguments(CLEAN + "3,1.5f\n", "d.csv:4: im is \"1.5f\""),
        arguments(CLEAN + "#DIV/0!,1\n", "d.csv:4: xi_x is \"#DIV/0!\""),
        arguments(CLEAN + "3,NaN\n", "d.csv:4: im is \"NaN\", which is not a finite"),
        arguments(CLEAN + "3,1e999\n", "d.csv:4: im is \"1e999\", which is too large"),
        arguments(CLEAN + "3,\n", "d.csv:4: im is empty"),
        arguments(CLEAN + "3\n", "d.csv:4: the row has 1 cell"),
        arguments(CLEAN + "3,5,1,5\n", "With decimal commas"),
        arguments(CLEAN + "\"3,4\n", "d.csv:4: a quote is not closed"),
        arguments("xi_x;im\n1,5;2.5\n", "d.csv:2: im is \"2.5\", which is ambiguous"),
        arguments("xi_x;im\n1;1.250\n", "marks decimals or thousands"),
        arguments("xi_x;im\n1;1.250,5\n", "without separators of thousands"),
        arguments("probe,xi_x,im\n1.5,1,1\n", "d.csv:2: probe is \"1.5\", which is not a whole"),
        arguments("xi_x,im,sigma\n1,1,\n1,1,2\n", "d.csv:2: sigma is empty"),
        arguments("x".repeat((1 << 20) + 1), "longer than the limit"),
        arguments("PK\3\4", "is a damaged workbook"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void rowsKnowTheirLinesAndAMisspeltColumnIsPointedOut() {
    ImportedTable imported = read("title\nxi_x,im,sigam\n\n1,2,\"a\nb\"\n3,4,c\n");
    assertThat(imported.place(1)).isEqualTo("d.csv:6");
    assertThat(imported.warnings()).singleElement().asString().contains("sigam", "\"sigma\"");
  }

  @Test
  void anyFiniteDoubleAndAnyTextReadBackFromCsv() throws IOException {
    Random random = new Random(1);
    String[] pieces = {"=", "'", "\"", ",", ";", " ", "#", "-", "1", "é", "\n", "\t", "word"};
    String[] words = new String[2000];
    Arrays.setAll(
        words,
        row ->
            String.join(
                "", random.ints(row % 4, 0, pieces.length).mapToObj(i -> pieces[i]).toList()));
    Table table =
        Table.builder(ExportTest.SCHEMA)
            .column("n", random.longs(words.length).toArray())
            .column(
                "x",
                random
                    .longs()
                    .mapToDouble(Double::longBitsToDouble)
                    .filter(Double::isFinite)
                    .limit(words.length)
                    .toArray())
            .column("word", words)
            .build();
    StringWriter csv = new StringWriter();
    Csv.write(table, csv);
    Table back = Imports.read(csv.toString().getBytes(UTF_8), "d", ExportTest.SCHEMA).table();
    assertThat(back.texts("word")).isEqualTo(words);
    assertThat(back.digest()).isEqualTo(table.digest());
  }

  @Test
  void tooManyRowsAreRefusedByName() {
    assertThatThrownBy(() -> Limits.requireRoom("d.csv", 50_000_001, 1))
        .hasMessageContaining("The limit is 50000000");
    assertThatThrownBy(() -> Limits.requireRoom("d.csv", 50_000_000, 1 << 20))
        .hasMessageContaining("-Xmx");
  }
}
