package rakeness.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import rakeness.decode.Estimate;

/** A whole run's figures in a bounded number of buckets. */
final class Overview {
  private static final int MAX_BUCKETS = 1000;

  /** The finite values of some consecutive windows. */
  record Bucket(
      DoubleSummaryStatistics samples,
      DoubleSummaryStatistics estimatedError,
      DoubleSummaryStatistics error,
      DoubleSummaryStatistics snrDb,
      DoubleSummaryStatistics unusualError) {

    static Bucket empty() {
      return new Bucket(
          new DoubleSummaryStatistics(),
          new DoubleSummaryStatistics(),
          new DoubleSummaryStatistics(),
          new DoubleSummaryStatistics(),
          new DoubleSummaryStatistics());
    }
  }

  private final List<Bucket> buckets = new ArrayList<>();
  private final long windowsPerBucket;

  Overview(long windows) {
    windowsPerBucket = Math.max(1, (windows + MAX_BUCKETS - 1) / MAX_BUCKETS);
  }

  /** Takes each window once, in order. */
  void add(long index, Estimate estimate, WindowFigures figures) {
    if (index % windowsPerBucket == 0) {
      buckets.add(Bucket.empty());
    }
    Bucket bucket = buckets.get(buckets.size() - 1);
    accept(bucket.samples, estimate.samples());
    accept(bucket.estimatedError, figures.estimatedErrorRms());
    accept(bucket.error, figures.errorRms());
    accept(bucket.snrDb, figures.snrDb());
    if (estimate.unusual()) {
      accept(bucket.unusualError, figures.estimatedErrorRms());
    }
  }

  private static void accept(DoubleSummaryStatistics statistics, double... values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        statistics.accept(value);
      }
    }
  }

  long windowsPerBucket() {
    return windowsPerBucket;
  }

  /** Each bucket's first window, times a factor. */
  double[] starts(double perWindow) {
    double[] starts = new double[buckets.size()];
    Arrays.setAll(starts, bucket -> (double) bucket * (double) windowsPerBucket * perWindow);
    return starts;
  }

  /** One statistic of one figure in each bucket, or NaN where the bucket has no such value. */
  double[] series(
      Function<Bucket, DoubleSummaryStatistics> figure,
      ToDoubleFunction<DoubleSummaryStatistics> statistic) {
    return buckets.stream()
        .map(figure)
        .mapToDouble(
            values -> values.getCount() == 0 ? Double.NaN : statistic.applyAsDouble(values))
        .toArray();
  }
}
