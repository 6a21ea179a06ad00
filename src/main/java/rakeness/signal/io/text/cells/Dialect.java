package rakeness.signal.io.text.cells;

/**
 * How a text file spells its table.
 *
 * @param separator a space stands for any run of blanks
 * @param decimal the decimal sign
 * @param certain whether the user named that sign, so that the other can only group thousands
 */
public record Dialect(char separator, char decimal, boolean certain) {
  public char grouping() {
    return decimal == '.' ? ',' : '.';
  }

  public String describe() {
    String name =
        switch (separator) {
          case '\t' -> "tabs";
          case ' ' -> "spaces";
          case ';' -> "semicolons";
          case '|' -> "bars";
          default -> "commas";
        };
    return name + " between cells, decimal " + (decimal == '.' ? "points" : "commas");
  }
}
