package rakeness.signal.io.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.Tokens;

/**
 * The definitions at the start of a value change dump (IEEE 1364, clause 18).
 *
 * @param tickSeconds the unit of its times
 * @param offset the place of the first change
 */
record VcdHeader(InputFile file, List<Wire> wires, double tickSeconds, long offset) {
  private static final int LONGEST_NAME = 512;
  private static final Pattern SIZE = Pattern.compile("\\d{1,9}");
  private static final Pattern RANGE = Pattern.compile("\\[-?\\d+:-?\\d+]$");
  private static final Pattern TIMESCALE = Pattern.compile("(1|10|100)([munpf]?)s");

  /**
   * A variable, named with its scopes as in {@code tb.dut.code}.
   *
   * @param id its mark in the changes, which all names of one net share
   */
  record Wire(String name, String id, String type, int bits) {
    boolean isReal() {
      return type.contains("real");
    }

    boolean isSigned() {
      return type.matches("integer|int|shortint|byte");
    }

    /** Whether a double holds each of its values exactly. */
    boolean isNumber() {
      return isReal() || (bits <= 53 && !type.equals("string"));
    }

    int depth() {
      return name.length() - name.replace(".", "").length();
    }
  }

  static VcdHeader read(InputFile file) {
    List<Wire> wires = new ArrayList<>();
    List<String> scopes = new ArrayList<>();
    double tickSeconds = 1;
    try (Tokens in = new Tokens(file, 0)) {
      for (String keyword = in.word(); !keyword.equals("$enddefinitions"); keyword = in.word()) {
        if (keyword.isEmpty()) {
          throw in.wrong("", "$enddefinitions");
        }
        // Some writers put a line of their own before the first keyword.
        List<String> words = keyword.startsWith("$") ? section(in) : List.of();
        switch (keyword) {
          case "$scope" -> scopes.add(words.size() > 1 ? words.get(1) + "." : "");
          case "$upscope" -> scopes.subList(Math.max(0, scopes.size() - 1), scopes.size()).clear();
          case "$timescale" -> tickSeconds = tickSeconds(in, String.join("", words));
          case "$var" -> wires.add(wire(in, scopes, words));
          default -> {}
        }
        Limits.CHANNELS.check(file, wires.size());
        if (scopes.size() > LONGEST_NAME) {
          throw in.wrong(keyword, "$upscope");
        }
      }
      section(in);
      return new VcdHeader(file, wires, tickSeconds, in.position());
    }
  }

  /** The first words up to the next $end, and goes past that. */
  static List<String> section(Tokens in) {
    List<String> words = new ArrayList<>();
    for (String word = in.word(); !word.isEmpty() && !word.equals("$end"); word = in.word()) {
      if (words.size() < 8) {
        words.add(word);
      }
    }
    return words;
  }

  private static Wire wire(Tokens in, List<String> scopes, List<String> words) {
    if (words.size() < 4 || !SIZE.matcher(words.get(1)).matches()) {
      throw in.wrong(String.join(" ", words), "a variable's type, size, mark and name");
    }
    String name = String.join("", scopes) + String.join("", words.subList(3, words.size()));
    if (name.length() > LONGEST_NAME) {
      throw in.wrong(name, "a name within the limit of " + LONGEST_NAME + " characters");
    }
    return new Wire(
        RANGE.matcher(name).replaceFirst(""),
        words.get(2),
        words.get(0),
        Integer.parseInt(words.get(1)));
  }

  private static double tickSeconds(Tokens in, String text) {
    Matcher scale = TIMESCALE.matcher(text);
    if (!scale.matches()) {
      throw in.wrong(text, "a time scale such as 1 ns");
    }
    int thousands = scale.group(2).isEmpty() ? 0 : "munpf".indexOf(scale.group(2)) + 1;
    return Double.parseDouble(scale.group(1) + "e-" + 3 * thousands);
  }
}
