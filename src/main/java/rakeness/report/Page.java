package rakeness.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import rakeness.support.AtomicFile;
import rakeness.support.Text;

/**
 * An HTML page in one file, which loads nothing and runs no script but its own. All text that it is
 * given stays text.
 */
public final class Page {
  /** Of the text column, in page pixels. */
  public static final int WIDTH = 960;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'">
      <link rel="icon" href="data:,">
      """;

  private final StringBuilder html = new StringBuilder();

  public Page(String title) {
    element("title", title);
    element("h1", title);
    element("noscript", "The plots need JavaScript.");
  }

  public void heading(String text) {
    element("h2", text);
  }

  public void paragraph(String text) {
    element("p", text);
  }

  /** A sentence that must not be overlooked. */
  public void warning(String text) {
    html.append(Text.format("<p class=\"warning\" role=\"alert\">%s</p>\n", escape(text)));
  }

  /** A table under its titles, in which the row of this index stands out. */
  public void table(List<String> titles, List<List<String>> rows, int chosen) {
    html.append("<div class=\"scrolls\"><table class=\"grid\">\n<tr>");
    titles.forEach(title -> element("th", title));
    for (int row = 0; row < rows.size(); row++) {
      html.append(row == chosen ? "<tr class=\"chosen\">" : "<tr>");
      rows.get(row).forEach(cell -> element("td", cell));
    }
    html.append("</table></div>\n");
  }

  /** A table of names and values, in the map's order. */
  public void facts(Map<String, String> facts) {
    html.append("<table>\n");
    facts.forEach(
        (name, value) ->
            html.append(Text.format("<tr><th>%s<td>%s\n", escape(name), escape(value))));
    html.append("</table>\n");
  }

  /** Adds a plot, unless it has no data. */
  public void plot(String caption, Plot plot) {
    if (!plot.isEmpty()) {
      drawing(caption, "chart", plot.json(), plot.width);
    }
  }

  /** Adds what the function of this name in report.js makes of the data. */
  void drawing(String caption, String kind, ObjectNode data, int width) {
    // In JSON a less-than sign can only stand within a text, where the escape means the same.
    html.append(
        Text.format(
            "<figure style=\"width:%dpx\"><figcaption>%s</figcaption>"
                + "<script type=\"application/json\" data-plot=\"%s\">%s</script></figure>\n",
            width, escape(caption), kind, data.toString().replace("<", "\\u003c")));
  }

  /** Adds a picture at this width in page pixels. Narrow ones stand side by side. */
  public void picture(String caption, String description, BufferedImage image, int width) {
    html.append(
        Text.format(
            "<figure style=\"width:%dpx\"><figcaption>%s</figcaption>"
                + "<img width=\"%d\" alt=\"%s\" src=\"data:image/png;base64,%s\"></figure>\n",
            width,
            escape(caption),
            width,
            escape(description),
            Base64.getEncoder().encodeToString(png(image))));
  }

  public static byte[] png(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public void write(Path file) {
    String script = Web.script() + Web.own("report.js");
    AtomicFile.writeString(
        file,
        HEAD.replace("%s", sha256(script))
            + ("<style>" + Web.style() + Web.own("report.css") + "</style>\n")
            + html
            + ("<script>" + script + "</script>\n</html>\n"));
  }

  private static String sha256(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  private void element(String tag, String text) {
    html.append(Text.format("<%s>%s</%s>\n", tag, escape(text), tag));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("\\p{Cc}", " ");
  }
}
