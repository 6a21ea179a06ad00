package rakeness.signal.io.mat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import rakeness.signal.io.core.Arrangement;
import rakeness.signal.io.core.Channel;
import rakeness.signal.io.core.InputFile;
import rakeness.signal.io.core.Limits;
import rakeness.signal.io.core.SignalFile;
import rakeness.signal.io.core.StoredArray;
import rakeness.signal.io.core.Values;
import rakeness.support.InputException;
import rakeness.support.Text;

/**
 * Reads MATLAB files of version 5, which is what {@code save} writes with -v6 and -v7. Each real
 * array is a channel, or one for each column. A scalar such as {@code fs} gives the rate, and a
 * string named {@code unit} the unit.
 */
public final class MatReader {
  static final Pattern RATE =
      Pattern.compile(
          "(?i)(.*\\.)?(fs|srate|sfreq|fsample|sampl(e|ing)_?(rate|freq(uency)?)(_?hz)?)");

  private static final Pattern UNIT = Pattern.compile("(?i)(.*\\.)?units?");
  private static final int VERSION_5 = 0x100;
  private static final int MOST_LISTED = 8;

  private MatReader() {}

  public static boolean matches(byte[] start) {
    return InputFile.holds(start, 124, "\0\1IM")
        || InputFile.holds(start, 124, "\1\0MI")
        || InputFile.holds(start, 124, "\0\2IM")
        || InputFile.holds(start, 0, "MATLAB 5.0 MAT-file");
  }

  /** The wanted channel may name a variable that would otherwise be left out, such as a scalar. */
  public static SignalFile read(InputFile file, @Nullable String wanted, Arrangement arrangement) {
    List<Variable> variables = variables(file);
    for (Variable variable : variables) {
      if (variable.name().equals(wanted) && !isArray(variable)) {
        throw unreadable(file, List.of(variable));
      }
    }
    List<Channel> channels = new ArrayList<>();
    List<String> details = new ArrayList<>();
    List<Variable.Numeric> arrays = arrays(file, variables, wanted);
    boolean named = arrays.stream().anyMatch(array -> isWanted(array, wanted));
    List<Variable> notes = variables.stream().filter(MatReader::isRateOrUnit).limit(64).toList();
    for (Variable.Numeric variable : arrays) {
      // One variable's shape must not stand in the way of another that was asked for.
      if (!named || isWanted(variable, wanted)) {
        String unit = unit(notes, variable);
        Double rateHz = rateHz(notes, variable);
        for (Channel channel : variable.array().channels(variable.name(), arrangement)) {
          channels.add(channel.withMeaning(unit, rateHz));
        }
        Limits.CHANNELS.check(file, channels.size());
      }
    }
    variables.stream().limit(4 * MOST_LISTED).map(MatReader::describe).forEach(details::add);
    return new SignalFile("MATLAB v5", channels, false, details, null);
  }

  /** The only array in the file. */
  public static StoredArray array(InputFile file) {
    List<Variable.Numeric> arrays = arrays(file, variables(file), null);
    if (arrays.size() > 1) {
      throw file.refusal("holds several arrays (%s); save the one on its own.", list(arrays));
    }
    return arrays.get(0).array();
  }

  private static List<Variable> variables(InputFile file) {
    byte[] header = file.bytes(0, Directory.HEADER_BYTES);
    if (!matches(header)) {
      throw file.refusal(
          "is a MATLAB v4 file, or no MAT-file at all, and is not read; save it with -v7.");
    }
    file.requireSize(Directory.HEADER_BYTES);
    ByteOrder order = header[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    if (ByteBuffer.wrap(header).order(order).getShort(124) != VERSION_5) {
      throw file.refusal("is a MATLAB v7.3 file (HDF5), which is not read; save it with -v7.");
    }
    return Directory.read(file, order);
  }

  private static List<Variable.Numeric> arrays(
      InputFile file, List<Variable> variables, @Nullable String wanted) {
    List<Variable.Numeric> all =
        variables.stream().filter(MatReader::isArray).map(Variable.Numeric.class::cast).toList();
    List<Variable.Numeric> signals =
        all.stream().filter(one -> one.array().size() > 1 || isWanted(one, wanted)).toList();
    boolean onlyScalars = variables.stream().noneMatch(Variable.Other.class::isInstance);
    if (signals.isEmpty() && onlyScalars) {
      signals = all.stream().filter(one -> !isRateOrUnit(one)).toList();
    }
    if (signals.isEmpty()) {
      throw unreadable(file, variables);
    }
    return signals;
  }

  private static boolean isArray(Variable variable) {
    return variable instanceof Variable.Numeric numeric
        && numeric.array().size() > 0
        && numeric.array().shape().size() <= 3;
  }

  private static boolean isWanted(Variable variable, @Nullable String wanted) {
    return wanted != null && wanted.replaceFirst(":\\d+$", "").equals(variable.name());
  }

  private static boolean isRateOrUnit(Variable variable) {
    return variable instanceof Variable.Numeric scalar
        ? scalar.array().size() == 1 && RATE.matcher(variable.name()).matches()
        : variable instanceof Variable.Words && UNIT.matcher(variable.name()).matches();
  }

  /** The one note of this kind in the signal's own structure, or else in the nearest around it. */
  private static <T extends Variable> @Nullable T beside(
      List<Variable> notes, Class<T> kind, Variable signal) {
    for (String scope = scope(signal.name()); ; scope = scope(scope)) {
      String level = scope;
      List<Variable> found =
          notes.stream()
              .filter(note -> kind.isInstance(note) && scope(note.name()).equals(level))
              .toList();
      if (!found.isEmpty() || scope.isEmpty()) {
        return found.size() == 1 ? kind.cast(found.get(0)) : null;
      }
    }
  }

  private static String scope(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  private static String unit(List<Variable> notes, Variable signal) {
    Variable.Words unit = beside(notes, Variable.Words.class, signal);
    return unit == null ? "" : unit.text().strip();
  }

  private static @Nullable Double rateHz(List<Variable> notes, Variable signal) {
    Variable.Numeric rate = beside(notes, Variable.Numeric.class, signal);
    if (rate == null || rate.name().equals(signal.name())) {
      return null;
    }
    try (Values value = rate.array().rowMajor()) {
      return value.next();
    }
  }

  private static InputException unreadable(InputFile file, List<Variable> variables) {
    return file.refusal(
        "holds no signal in %s; save an array of real numbers with up to three axes.",
        variables.isEmpty() ? "any variable" : list(variables));
  }

  private static String list(List<? extends Variable> variables) {
    return variables.stream()
        .limit(MOST_LISTED)
        .map(MatReader::describe)
        .collect(Collectors.joining(", "));
  }

  private static String describe(Variable variable) {
    String what = variable instanceof Variable.Other other ? other.what() : "text";
    return Text.format(
        "%s (%s)",
        variable.name(),
        variable instanceof Variable.Numeric numeric ? numeric.array().shapeText() : what);
  }
}
