package rakeness.report;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import rakeness.support.AtomicFile;

/** A page whose figures are also saved one by one, for use in other documents. */
final class Figures {
  private final Page page;
  private final Map<String, BufferedImage> images = new LinkedHashMap<>();

  Figures(String title) {
    page = new Page(title);
  }

  Page page() {
    return page;
  }

  void plot(String name, String caption, Plot plot) {
    if (!plot.isEmpty()) {
      images.put(name + ".png", PlotPicture.of(plot));
      page.plot(caption, plot);
    }
  }

  void picture(String name, String caption, BufferedImage image, int width) {
    images.put(name + ".png", image);
    page.picture(caption, caption, image, width);
  }

  /** Writes report.html and the PNG files, and lists them. */
  List<Path> writeTo(Path folder) {
    List<Path> files = new ArrayList<>(List.of(folder.resolve("report.html")));
    page.write(files.get(0));
    images.forEach(
        (name, image) -> {
          AtomicFile.write(folder.resolve(name), out -> out.write(Page.png(image)));
          files.add(folder.resolve(name));
        });
    return files;
  }
}
