package calder.views.html;

import static calder.views.canvas.Markup.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cli.figure.Figure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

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

  public void table(List<Heading> headings, List<List<String>> rows) {
    body.append("<div class=\"table\"><table>\n<thead>");
    row("th", headings, headings.stream().map(Heading::text).toList());
    body.append("</thead><tbody>\n");
    rows.forEach(cells -> row("td", headings, cells));
    body.append("</tbody></table></div>\n");
  }

  private void row(String tag, List<Heading> headings, List<String> cells) {
    body.append("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      String style = headings.get(i).numeric ? " class=\"number\"" : "";
      String text = escape(cells.get(i));
      // A heading such as inversion.lambda may wrap at its dot.
      text = tag.equals("th") ? text.replace(".", ".<wbr>") : text;
      body.append("<%s%s>%s</%1$s>".formatted(tag, style, text));
    }
    body.append("</tr>\n");
  }

  public String html(String title, String subtitle, String footer) {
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
        <title>%s · Calder report</title>
        <style>
        %s</style>
        </head>
        <body>
        <header>
        <h1>%1$s</h1>
        <p>%s</p>
        <nav>
        %s</nav>
        </header>
        <main>
        %s</main>
        <footer>%s</footer>
        </body>
        </html>
        """
        .formatted(escape(title), style(), escape(subtitle), contents, body, escape(footer));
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
