package rakeness.signal.io.core;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a reader understood of a file.
 *
 * @param declaresGaps whether NaN stands for a sample that the file marks as missing
 * @param details how the file was read, in short phrases for people
 * @param rows one pass over all channels, interleaved, if the file stores them so
 */
public record SignalFile(
    String format,
    List<Channel> channels,
    boolean declaresGaps,
    List<String> details,
    @Nullable Supplier<Values> rows) {}
