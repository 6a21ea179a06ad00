package rakeness.signal.io.text.cells;

/**
 * The places in a buffer of the characters that may end a cell or need care. Gathering them without
 * a branch, and then visiting only them, is much quicker than testing each character in turn.
 */
final class DelimiterIndex {
  private static final int MOST_CHARACTERS = 1 << 16;
  private static final byte[] IS_MARK = new byte[Character.MAX_VALUE + 1];

  static {
    for (int c = 0; c < IS_MARK.length; c++) {
      IS_MARK[c] = (byte) (c <= '\'' || c > '~' || c == ',' || c == ';' || c == '|' ? 1 : 0);
    }
  }

  private int[] places = new int[0];
  private int count;
  private int cursor;

  /** Forgets the old marks, and finds those in the start of this range. */
  void gather(char[] text, int from, int to) {
    int end = Math.min(to, from + MOST_CHARACTERS);
    int[] found = places.length < end - from ? new int[end - from] : places;
    int size = 0;
    for (int at = from; at < end; at++) {
      found[size] = at;
      size += IS_MARK[text[at]];
    }
    places = found;
    count = size;
    cursor = 0;
  }

  /** Passes over the marks before this place. */
  void skipTo(int place) {
    while (cursor < count && places[cursor] < place) {
      cursor++;
    }
  }

  /** The place of the next mark, or -1 if there are no more. */
  int next() {
    return cursor < count ? places[cursor++] : -1;
  }
}
