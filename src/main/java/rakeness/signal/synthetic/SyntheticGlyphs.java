package rakeness.signal.synthetic;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import rakeness.numeric.Sfc32;
import rakeness.signal.SampleSource;
import rakeness.signal.SignalInfo;
import rakeness.signal.synthetic.StrokeFont.Segment;

/**
 * The images of Section VII-B: a white letter or digit on black, turned and shifted at random but
 * never clipped, with about 85 lit pixels. The same seed gives the same images on every machine.
 */
public record SyntheticGlyphs(int seed) {
  public static final int SIDE = 24;

  private static final int GLYPH_STREAM = 0x617F;
  private static final double PIXELS_PER_UNIT = 1.48;
  private static final double MAX_TURN = Math.PI / 4;

  /** The paper gives no figure. This one matches the reference correlation of a central subgrid. */
  private static final double MAX_SHIFT_PIXELS = 4;

  /** A pixel is lit within this distance of a stroke, and white from one pixel further in. */
  private static final double REACH = 1.35;

  /** Eight-bit greys, so that a PNG holds an image exactly. */
  private static final int GREYS = 255;

  /** One image, line by line from the top, from 0 (black) to 1 (white). */
  public double[] image(int index) {
    Sfc32 random = new Sfc32(seed, index, GLYPH_STREAM);
    List<Segment> strokes =
        turned(
            StrokeFont.segments(random.nextInt(StrokeFont.size())),
            MAX_TURN * (2 * random.nextDouble() - 1));
    double left =
        origin(strokes.stream().flatMapToDouble(s -> DoubleStream.of(s.x0(), s.x1())), random);
    double top =
        origin(strokes.stream().flatMapToDouble(s -> DoubleStream.of(s.y0(), s.y1())), random);
    double[] pixels = new double[SIDE * SIDE];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int line = pixel / SIDE;
      double distance = REACH;
      for (Segment segment : strokes) {
        distance = Math.min(distance, segment.distanceTo(left + pixel % SIDE, top + line));
      }
      pixels[pixel] = Math.rint(GREYS * Math.min(1, REACH - distance)) / GREYS;
    }
    return pixels;
  }

  /** Images 0 to {@code count - 1}, made as they are read. */
  public SampleSource open(int count) {
    return new Frames(info(), (long) count * info().frameLength(), this::image);
  }

  public SignalInfo info() {
    return new SignalInfo("synthetic glyphs", "", "", null, List.of(SIDE, SIDE));
  }

  /** In pixels, with y downwards. */
  private static List<Segment> turned(List<Segment> strokes, double angle) {
    double cos = PIXELS_PER_UNIT * StrictMath.cos(angle);
    double sin = PIXELS_PER_UNIT * StrictMath.sin(angle);
    return strokes.stream()
        .map(
            s ->
                new Segment(
                    cos * s.x0() + sin * s.y0(),
                    sin * s.x0() - cos * s.y0(),
                    cos * s.x1() + sin * s.y1(),
                    sin * s.x1() - cos * s.y1()))
        .toList();
  }

  /** Where pixel 0 lies on one axis: off centre, but leaving pixels -1 and SIDE black. */
  private static double origin(DoubleStream coordinates, Sfc32 random) {
    DoubleSummaryStatistics extent = coordinates.summaryStatistics();
    double lowest = extent.getMax() + REACH - SIDE;
    double highest = extent.getMin() - REACH + 1;
    double shift = Math.min(MAX_SHIFT_PIXELS, (highest - lowest) / 2);
    return (lowest + highest) / 2 + shift * (2 * random.nextDouble() - 1);
  }
}
