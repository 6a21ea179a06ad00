package rakeness.rom;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the formats that list 32-bit words as text: $readmemh, COE, MIF and C. A fault is an {@link
 * IllegalArgumentException} with the cause.
 */
final class WordLists {
  // An unclosed comment runs to the end, which keeps the search linear.
  private static final Pattern SLASH_COMMENT = Pattern.compile("(?s)//[^\\n]*|/\\*.*?(\\*/|\\z)");
  private static final Pattern MIF_COMMENT = Pattern.compile("--[^\\n]*|%[^%]*%?");
  private static final Pattern COE_COMMENT = Pattern.compile("(?m)^[ \\t]*;[^\\n]*");
  private static final Pattern TOKEN = Pattern.compile("[^\\s,]+");
  private static final Pattern MIF_ENTRY =
      Pattern.compile("\\G\\s*+(?:(\\w++)|\\[(\\w++)\\.\\.(\\w++)])\\s*+:([^;]*+);");
  private static final Map<String, Integer> MIF_RADIXES =
      Map.of("hex", 16, "dec", 10, "uns", 10, "oct", 8, "bin", 2);

  private int[] words = new int[0];
  private int length;
  private long address;
  private long written;

  private WordLists() {}

  /** Tells the format from the text itself. */
  static byte[] read(String content) {
    String text = content.toLowerCase(Locale.ROOT);
    WordLists memory = new WordLists();
    if (text.contains("memory_initialization_vector")) {
      memory.coe(COE_COMMENT.matcher(text).replaceAll(""));
    } else if (text.contains("data_radix")) {
      memory.mif(MIF_COMMENT.matcher(text).replaceAll(" "));
    } else {
      String code = SLASH_COMMENT.matcher(text).replaceAll(" ");
      if (code.contains("{")) {
        memory.c(code);
      } else {
        memory.mem(code);
      }
    }
    byte[] bytes = new byte[memory.length * RomLayout.WORD_BYTES];
    RomLayout.words(bytes).asIntBuffer().put(memory.words, 0, memory.length);
    return bytes;
  }

  private void mem(String text) {
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      String word = token.group().replace("_", "");
      if (word.startsWith("@")) {
        address = number(word.substring(1), 16);
      } else {
        put(number(word, 16));
      }
    }
  }

  private void coe(String text) {
    int radix = (int) number(setting(text, "memory_initialization_radix"), 10);
    putAll(setting(text, "memory_initialization_vector"), radix);
  }

  private void c(String text) {
    int start = text.indexOf('{') + 1;
    int end = text.indexOf('}', start);
    putAll(text.substring(start, end < 0 ? text.length() : end).replaceAll("0x|[ul]", ""), 16);
  }

  private void mif(String text) {
    if (!setting(text, "width").equals("32")) {
      throw new IllegalArgumentException("its words are not 32 bits wide");
    }
    int addressRadix = mifRadix(text, "address_radix");
    int dataRadix = mifRadix(text, "data_radix");
    Matcher entry = MIF_ENTRY.matcher(text.substring(text.indexOf("begin") + "begin".length()));
    while (entry.find()) {
      boolean range = entry.group(1) == null;
      address = number(entry.group(range ? 2 : 1), addressRadix);
      long last = range ? number(entry.group(3), addressRadix) : address;
      if (entry.group(4).replace(',', ' ').isBlank()) {
        throw new IllegalArgumentException("address " + address + " has no value");
      }
      while (address <= last) {
        putAll(entry.group(4), dataRadix);
      }
    }
  }

  private static int mifRadix(String text, String name) {
    Integer radix = MIF_RADIXES.get(setting(text, name));
    if (radix == null) {
      throw new IllegalArgumentException("its " + name + " is unknown");
    }
    return radix;
  }

  private static String setting(String text, String name) {
    Matcher setting = Pattern.compile(name + "\\s*+=([^;]*+)").matcher(text);
    if (!setting.find()) {
      throw new IllegalArgumentException("it sets no " + name);
    }
    return setting.group(1).strip();
  }

  private void putAll(String list, int radix) {
    for (Matcher token = TOKEN.matcher(list); token.find(); ) {
      put(number(token.group(), radix));
    }
  }

  private void put(long word) {
    // A file may fill its memory and then overwrite it, but need not do so again and again.
    if (address < 0 || address >= RomLayout.MAX_WORDS || ++written > 2L * RomLayout.MAX_WORDS) {
      throw new IllegalArgumentException("it reaches beyond the largest image");
    }
    int at = (int) address++;
    if (at >= words.length) {
      words = Arrays.copyOf(words, 2 * at + 1);
    }
    words[at] = (int) word;
    length = Math.max(length, at + 1);
  }

  private static long number(String digits, int radix) {
    String fault = "'" + digits.substring(0, Math.min(digits.length(), 20)) + "' is not a word";
    try {
      long value = Long.parseLong(digits, radix);
      if (value < Integer.MIN_VALUE || value > 0xffffffffL) {
        throw new IllegalArgumentException(fault);
      }
      return value;
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(fault, e);
    }
  }
}
