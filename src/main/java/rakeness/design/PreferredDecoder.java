package rakeness.design;

import org.jspecify.annotations.Nullable;

/**
 * The decoder that a design was chosen with, as its flags spell it. It decodes the design unless
 * the user names another.
 *
 * @param basis a name, or the absolute path of a file
 */
public record PreferredDecoder(String name, @Nullable String basis, boolean nonNegative) {}
