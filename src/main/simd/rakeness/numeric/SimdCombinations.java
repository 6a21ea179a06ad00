package rakeness.numeric;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Weighted sums of rows, eight vectors at a time, and the greedy step that follows one. */
final class SimdCombinations {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int D = DOUBLES.length();
  private static final int F = FLOATS.length();

  private SimdCombinations() {}

  static void add(float[] target, float[] weights, float[][] sources, int count) {
    int i = 0;
    for (; i + 8 * F <= target.length; i += 8 * F) {
      addEightVectors(target, i, weights, sources, count);
    }
    for (; i + F <= target.length; i += F) {
      FloatVector sum = FloatVector.fromArray(FLOATS, target, i);
      for (int k = 0; k < count; k++) {
        sum =
            sum.add(
                FloatVector.fromArray(FLOATS, sources[k], i)
                    .mul(FloatVector.broadcast(FLOATS, weights[k])));
      }
      sum.intoArray(target, i);
    }
    for (; i < target.length; i++) {
      float sum = target[i];
      for (int k = 0; k < count; k++) {
        sum += weights[k] * sources[k][i];
      }
      target[i] = sum;
    }
  }

  private static void addEightVectors(
      float[] target, int i, float[] weights, float[][] sources, int count) {
    FloatVector s0 = FloatVector.fromArray(FLOATS, target, i);
    FloatVector s1 = FloatVector.fromArray(FLOATS, target, i + F);
    FloatVector s2 = FloatVector.fromArray(FLOATS, target, i + 2 * F);
    FloatVector s3 = FloatVector.fromArray(FLOATS, target, i + 3 * F);
    FloatVector s4 = FloatVector.fromArray(FLOATS, target, i + 4 * F);
    FloatVector s5 = FloatVector.fromArray(FLOATS, target, i + 5 * F);
    FloatVector s6 = FloatVector.fromArray(FLOATS, target, i + 6 * F);
    FloatVector s7 = FloatVector.fromArray(FLOATS, target, i + 7 * F);
    for (int k = 0; k < count; k++) {
      FloatVector weight = FloatVector.broadcast(FLOATS, weights[k]);
      float[] source = sources[k];
      s0 = s0.add(FloatVector.fromArray(FLOATS, source, i).mul(weight));
      s1 = s1.add(FloatVector.fromArray(FLOATS, source, i + F).mul(weight));
      s2 = s2.add(FloatVector.fromArray(FLOATS, source, i + 2 * F).mul(weight));
      s3 = s3.add(FloatVector.fromArray(FLOATS, source, i + 3 * F).mul(weight));
      s4 = s4.add(FloatVector.fromArray(FLOATS, source, i + 4 * F).mul(weight));
      s5 = s5.add(FloatVector.fromArray(FLOATS, source, i + 5 * F).mul(weight));
      s6 = s6.add(FloatVector.fromArray(FLOATS, source, i + 6 * F).mul(weight));
      s7 = s7.add(FloatVector.fromArray(FLOATS, source, i + 7 * F).mul(weight));
    }
    s0.intoArray(target, i);
    s1.intoArray(target, i + F);
    s2.intoArray(target, i + 2 * F);
    s3.intoArray(target, i + 3 * F);
    s4.intoArray(target, i + 4 * F);
    s5.intoArray(target, i + 5 * F);
    s6.intoArray(target, i + 6 * F);
    s7.intoArray(target, i + 7 * F);
  }

  static void add(double[] target, double[] weights, double[][] sources, int count) {
    int i = 0;
    for (; i + 8 * D <= target.length; i += 8 * D) {
      addEightVectors(target, i, weights, sources, count);
    }
    for (; i + D <= target.length; i += D) {
      DoubleVector sum = DoubleVector.fromArray(DOUBLES, target, i);
      for (int k = 0; k < count; k++) {
        sum =
            sum.add(
                DoubleVector.fromArray(DOUBLES, sources[k], i)
                    .mul(DoubleVector.broadcast(DOUBLES, weights[k])));
      }
      sum.intoArray(target, i);
    }
    for (; i < target.length; i++) {
      double sum = target[i];
      for (int k = 0; k < count; k++) {
        sum += weights[k] * sources[k][i];
      }
      target[i] = sum;
    }
  }

  private static void addEightVectors(
      double[] target, int i, double[] weights, double[][] sources, int count) {
    DoubleVector s0 = DoubleVector.fromArray(DOUBLES, target, i);
    DoubleVector s1 = DoubleVector.fromArray(DOUBLES, target, i + D);
    DoubleVector s2 = DoubleVector.fromArray(DOUBLES, target, i + 2 * D);
    DoubleVector s3 = DoubleVector.fromArray(DOUBLES, target, i + 3 * D);
    DoubleVector s4 = DoubleVector.fromArray(DOUBLES, target, i + 4 * D);
    DoubleVector s5 = DoubleVector.fromArray(DOUBLES, target, i + 5 * D);
    DoubleVector s6 = DoubleVector.fromArray(DOUBLES, target, i + 6 * D);
    DoubleVector s7 = DoubleVector.fromArray(DOUBLES, target, i + 7 * D);
    for (int k = 0; k < count; k++) {
      DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[k]);
      double[] source = sources[k];
      s0 = s0.add(DoubleVector.fromArray(DOUBLES, source, i).mul(weight));
      s1 = s1.add(DoubleVector.fromArray(DOUBLES, source, i + D).mul(weight));
      s2 = s2.add(DoubleVector.fromArray(DOUBLES, source, i + 2 * D).mul(weight));
      s3 = s3.add(DoubleVector.fromArray(DOUBLES, source, i + 3 * D).mul(weight));
      s4 = s4.add(DoubleVector.fromArray(DOUBLES, source, i + 4 * D).mul(weight));
      s5 = s5.add(DoubleVector.fromArray(DOUBLES, source, i + 5 * D).mul(weight));
      s6 = s6.add(DoubleVector.fromArray(DOUBLES, source, i + 6 * D).mul(weight));
      s7 = s7.add(DoubleVector.fromArray(DOUBLES, source, i + 7 * D).mul(weight));
    }
    s0.intoArray(target, i);
    s1.intoArray(target, i + D);
    s2.intoArray(target, i + 2 * D);
    s3.intoArray(target, i + 3 * D);
    s4.intoArray(target, i + 4 * D);
    s5.intoArray(target, i + 5 * D);
    s6.intoArray(target, i + 6 * D);
    s7.intoArray(target, i + 7 * D);
  }

  static int addScaledAndFindLargest(float[] target, float factor, float[] source) {
    // As integers, magnitudes keep their order, and the maximum needs no care for NaN.
    IntVector maxima = FloatVector.zero(FLOATS).reinterpretAsInts();
    FloatVector weight = FloatVector.broadcast(FLOATS, factor);
    int whole = FLOATS.loopBound(target.length);
    for (int i = 0; i < whole; i += F) {
      FloatVector sum =
          FloatVector.fromArray(FLOATS, target, i)
              .add(FloatVector.fromArray(FLOATS, source, i).mul(weight));
      sum.intoArray(target, i);
      maxima = maxima.max(sum.abs().reinterpretAsInts());
    }
    float largest = Float.intBitsToFloat(maxima.reduceLanes(VectorOperators.MAX));
    for (int i = whole; i < target.length; i++) {
      target[i] += factor * source[i];
      largest = Math.max(largest, Math.abs(target[i]));
    }
    int place = 0;
    while (place < whole
        && !FloatVector.fromArray(FLOATS, target, place).abs().eq(largest).anyTrue()) {
      place += F;
    }
    while (place + 1 < target.length && Math.abs(target[place]) != largest) {
      place++;
    }
    return place;
  }
}
