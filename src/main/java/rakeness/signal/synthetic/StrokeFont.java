package rakeness.signal.synthetic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Capital letters and digits as pen strokes, so that no installed font decides the images.
 *
 * <p>A glyph stands in a box 6 wide and 8 high, with y upwards. A semicolon lifts the pen. "x,y" is
 * a point, and "x,y,a,b,from,to" an arc of the ellipse with that centre and those half-axes,
 * between two angles in degrees.
 */
final class StrokeFont {
  private static final int ARC_SEGMENTS = 16;
  private static final List<String> GLYPHS =
      """
      A 0,0 3,8 6,0; 1,2.5 5,2.5
      B 0,4.2 3.4,6.1,2,1.9,-90,90 0,8 0,0 3.7,2.1,2.2,2.1,-90,90 0,4.2
      C 3.3,4,3.3,4,40,320
      D 0,0 0,8 2.4,4,3.6,4,90,-90 0,0
      E 5.5,8 0,8 0,0 5.5,0; 0,4.1 4.8,4.1
      F 5.5,8 0,8 0,0; 0,4.1 4.6,4.1
      G 3.3,4,3.3,4,45,325 6,3.7 3.4,3.7
      H 0,0 0,8; 6,0 6,8; 0,4.1 6,4.1
      I 3,0 3,8; 1,0 5,0; 1,8 5,8
      J 2,8 5,8 2.7,2.3,2.3,2.3,0,-180
      K 0,0 0,8; 5.6,8 0,3; 2,4.7 6,0
      L 0.3,8 0.3,0 5.7,0
      M 0,0 0,8 3,2 6,8 6,0
      N 0,0 0,8 6,0 6,8
      O 3,4,3.2,4,0,360
      P 0,0 0,8 3.4,5.7,2.4,2.3,90,-90 0,3.4
      Q 3,4,3.2,4,0,360; 3.4,2.4 6,-0.3
      R 0,0 0,8 3.4,5.8,2.3,2.2,90,-90 0,3.6; 3,3.6 6,0
      S 3,6.1,2.6,1.9,20,260 3,2.1,2.8,2.1,80,-160
      T 0,8 6,8; 3,8 3,0
      U 0,8 3,2.8,3,2.8,180,360 6,8
      V 0,8 3,0 6,8
      W -0.5,8 1.2,0 3,6.5 4.8,0 6.5,8
      X 0,0 6,8; 0,8 6,0
      Y 0,8 3,3.6 6,8; 3,3.6 3,0
      Z 0.2,8 5.8,8 0,0 6,0
      0 3,4,2.5,4,0,360
      1 1,6.2 3.2,8 3.2,0; 1,0 5.4,0
      2 3,5.8,2.5,2.2,165,-35 0.4,0 5.6,0
      3 2.8,6.1,2.4,1.9,155,-90 2.8,2.1,2.7,2.1,90,-160
      4 4.4,0 4.4,8 0,2.3 6,2.3
      5 5.2,8 1.1,8 0.7,4.2 2.9,2.6,2.7,2.6,130,-155
      6 3.4,3.6,3,4.4,60,190 3,2.5,2.6,2.5,180,540
      7 0.3,8 5.7,8 2,0
      8 3,6.1,2.2,1.9,-90,270 3,2.1,2.6,2.1,90,450
      9 2.6,4.4,3,4.4,240,370 3,5.5,2.6,2.5,0,360
      """
          .lines()
          .toList();

  /** A straight piece of a stroke. */
  record Segment(double x0, double y0, double x1, double y1) {
    double distanceTo(double x, double y) {
      double dx = x1 - x0;
      double dy = y1 - y0;
      double along = ((x - x0) * dx + (y - y0) * dy) / Math.max(dx * dx + dy * dy, 1e-12);
      along = Math.max(0, Math.min(1, along));
      double acrossX = x - x0 - along * dx;
      double acrossY = y - y0 - along * dy;
      return Math.sqrt(acrossX * acrossX + acrossY * acrossY);
    }
  }

  private StrokeFont() {}

  static int size() {
    return GLYPHS.size();
  }

  static List<Segment> segments(int glyph) {
    List<Segment> segments = new ArrayList<>();
    for (String stroke : GLYPHS.get(glyph).substring(2).split("; ", -1)) {
      List<double[]> points = new ArrayList<>();
      for (String item : stroke.split(" ", -1)) {
        addPoints(
            Arrays.stream(item.split(",", -1)).mapToDouble(Double::parseDouble).toArray(), points);
      }
      for (int i = 1; i < points.size(); i++) {
        double[] from = points.get(i - 1);
        segments.add(new Segment(from[0], from[1], points.get(i)[0], points.get(i)[1]));
      }
    }
    return segments;
  }

  private static void addPoints(double[] item, List<double[]> points) {
    if (item.length == 2) {
      points.add(item);
      return;
    }
    for (int i = 0; i <= ARC_SEGMENTS; i++) {
      double angle = Math.toRadians(item[4] + (item[5] - item[4]) * i / ARC_SEGMENTS);
      points.add(
          new double[] {
            item[0] + item[2] * StrictMath.cos(angle), item[1] + item[3] * StrictMath.sin(angle)
          });
    }
  }
}
