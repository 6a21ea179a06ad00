package rakeness.support;

/** Where long work reports progress, and anything the user should know that is not an error. */
public interface Feedback {
  /** Discards everything. */
  Feedback NONE = message -> {};

  /** One sentence for the user. */
  void warn(String message);

  /** Starts a stretch of work of {@code total} steps, or of unknown length if that is negative. */
  default Task task(String label, long total) {
    return steps -> {};
  }

  /** For work within a task: its warnings come through, and it shows no progress of its own. */
  default Feedback withoutProgress() {
    return message -> warn(message);
  }

  /** A stretch of work under way. Any thread may advance it. */
  interface Task extends AutoCloseable {
    void advance(long steps);

    /** Sets a short text that is shown beside the progress. */
    default void status(String text) {}

    @Override
    default void close() {}
  }
}
