package calder.views.html;

import static calder.views.canvas.Markup.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cli.figure.Figure;
import calder.views.canvas.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** An HTML page with no script and no outside resource. Every argument is text, never markup. */
public final class HtmlPage {
  /** A wider figure has a line of a gallery to itself. */
  private static final double HALF_WIDTH = 600;

  private final StringBuilder body = new StringBuilder();
  private final StringBuilder contents = new StringBuilder();
  private int sections;
  private int figures;
  private String current = "";
  private boolean inGallery;

  /** A column of a table. Numbers are set flush right. */
  public record Heading(String text, boolean numeric) {}

  /** Begins a section, unless it is the one that was begun last. */
  public void section(String title) {
    if (title.equals(current)) {
      return;
    }
    closeGallery();
    current = title;
    sections++;
    body.append("<h2 id=\"section-%s\">%s</h2>\n".formatted(sections, escape(title)));
    contents.append("<a href=\"#section-%s\">%s</a>\n".formatted(sections, escape(title)));
  }

  public void paragraph(String text) {
    body.append("<p>").append(escape(text)).append("</p>\n");
  }

  public void warning(String text) {
    body.append("<p class=\"warning\">").append(escape(text)).append("</p>\n");
  }

  public void code(String text) {
    body.append("<pre>").append(escape(text)).append("</pre>\n");
  }

  /** Adds a figure, of the named stage unless that is "". */
  public void figure(Figure figure, String stage) {
    String svg = figure.inlineSvg();
    body.append(figure.width() > HALF_WIDTH ? "<figure class=\"wide\">" : "<figure>")
        .append("\n<div class=\"picture\">")
        .append(svg)
        .append("</div>\n<figcaption><strong>Figure %s.</strong> ".formatted(++figures))
        .append(escape(figure.caption()))
        .append(stage.isEmpty() ? "" : " Stage <code>" + escape(stage) + "</code>.")
        .append("</figcaption>\n</figure>\n");
  }

  /** Sets the remaining figures of the section side by side where they fit. */
  public void gallery() {
    body.append(inGallery ? "" : "<div class=\"gallery\">\n");
    inGallery = true;
  }

  private void closeGallery() {
    body.append(inGallery ? "</div>\n" : "");
    inGallery = false;
  }

  /** Hides what it adds until the reader asks. */
  public void folded(String summary, Runnable content) {
    body.append("<details><summary>").append(escape(summary)).append("</summary>\n");
    content.run();
    body.append("</details>\n");
  }

  /** Sentences under labels. */
  public void facts(Map<String, List<String>> facts) {
    body.append("<dl>\n");
    facts.forEach(
        (label, lines) -> {
          body.append("<dt>").append(escape(label)).append("</dt>");
          lines.forEach(line -> body.append("<dd>").append(escape(line)).append("</dd>\n"));
        });
    body.append("</dl>\n");
  }

  /** A table whose first column names its rows. */
  public void table(List<Heading> headings, List<List<String>> rows) {
    table(headings, rows, 1);
  }

  /** A table whose first {@code keys} columns name its rows. It never grows wider than the page. */
  public void table(List<Heading> headings, List<List<String>> rows, int keys) {
    List<String> titles = headings.stream().map(Heading::text).toList();
    for (List<Integer> block : TableLayout.blocks(titles, rows, keys)) {
      body.append("<div class=\"table\"><table>\n<thead>");
      row("th", headings, titles, block);
      body.append("</thead><tbody>\n");
      rows.forEach(cells -> row("td", headings, cells, block));
      body.append("</tbody></table></div>\n");
    }
  }

  private void row(String tag, List<Heading> headings, List<String> cells, List<Integer> block) {
    body.append("<tr>");
    for (int column : block) {
      String style = headings.get(column).numeric ? " class=\"number\"" : "";
      String text =
          TableLayout.pieces(cells.get(column), tag.equals("th")).stream()
              .map(Markup::escape)
              .collect(Collectors.joining("<wbr>"));
      body.append("<%s%s>%s</%1$s>".formatted(tag, style, text));
    }
    body.append("</tr>\n");
  }

  public String html(String title, String file, String footer) {
    closeGallery();
    return """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" \
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <link rel="icon" href="data:,">
        <title>%2$s · Calder report</title>
        <style>
        %3$s</style>
        </head>
        <body>
        <header>
        <h1>%1$s</h1>
        <p>%2$s</p>
        <nav>
        %4$s</nav>
        </header>
        <main>
        %5$s</main>
        <footer>%6$s</footer>
        </body>
        </html>
        """
        .formatted(escape(title), escape(file), style(), contents, body, escape(footer));
  }

  private static String style() {
    try (InputStream in =
        Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
