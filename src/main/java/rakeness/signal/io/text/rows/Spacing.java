package rakeness.signal.io.text.rows;

/** What is to become of a table whose times are uneven. */
public enum Spacing {
  /** It is refused. */
  EVEN,
  /** The user named the rate, which settles uneven or doubtful times. */
  GIVEN,
  /** The user asked for another rate, so a first column that rises is taken for times too. */
  RESAMPLED,
  /** The caller will choose a rate. */
  KEPT
}
