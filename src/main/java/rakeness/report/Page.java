package rakeness.report;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import rakeness.support.AtomicFile;
import rakeness.support.Text;

/** An HTML page in one file, with no script and no link. All text that it is given stays text. */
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
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <link rel="icon" href="data:,">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #222; background: #fff;
             max-width: 960px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
      h1 { font-size: 1.5em } h2 { font-size: 1.15em; margin: 1.8em 0 .4em }
      figure { display: inline-block; margin: .5em 0; vertical-align: top; max-width: 100% }
      figcaption { color: #555; margin-bottom: .2em } img { max-width: 100%; display: block }
      th { text-align: left; font-weight: normal; color: #555; padding-right: 2em }
      </style>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  public Page(String title) {
    element("title", title);
    element("h1", title);
  }

  public void heading(String text) {
    element("h2", text);
  }

  public void paragraph(String text) {
    element("p", text);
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
      picture(caption, plot.description(), plot.image(), plot.chart().getWidth());
    }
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
    AtomicFile.writeString(file, html + "</html>\n");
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
