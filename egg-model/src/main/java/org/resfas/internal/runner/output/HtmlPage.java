package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** One self-contained page. All text that it is given stays text. */
public final class HtmlPage {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** Starts a page. */
  public HtmlPage(String title) {
    this.title = title;
    element("h1", title);
  }

  /** Starts a section. */
  public void heading(String text) {
    element("h2", text);
  }

  /** Adds a paragraph. */
  public void paragraph(String text) {
    element("p", text);
  }

  /** Adds a table. */
  public void table(Table table) {
    body.append("<table>\n");
    String tag = "th";
    for (List<String> row : table.rows()) {
      body.append("<tr>");
      for (String cell : row) {
        element(tag, cell);
      }
      body.append("</tr>\n");
      tag = "td";
    }
    body.append("</table>\n");
  }

  /** Adds charts side by side, leaving out those with nothing to show. */
  public void charts(Chart... charts) {
    body.append("<div class=\"charts\">\n");
    Arrays.stream(charts).map(Chart::html).forEach(body::append);
    body.append("</div>\n");
  }

  /** Adds the maps of the page, with their layer selector. */
  public void maps(LayerMaps maps) {
    body.append(maps.html())
        .append("<script>\n")
        .append(resource("report.js"))
        .append("</script>\n");
  }

  /** Writes the page. */
  public void writeTo(Writer out) throws IOException {
    out.write(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """);
    out.write(
        "<title>"
            + escaped(title)
            + "</title>\n<style>\n"
            + resource("report.css")
            + "</style>\n</head>\n<body>\n");
    out.append(body).write("</body>\n</html>\n");
  }

  /** Returns text that means itself in HTML and XML, inside attributes too. */
  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  private void element(String tag, String text) {
    body.append('<')
        .append(tag)
        .append('>')
        .append(escaped(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
