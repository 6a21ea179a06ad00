package rakeness.frontend;

/**
 * A parameter's value.
 *
 * @param value in the unit, without a prefix
 * @param text as the user wrote it, with one space before the unit
 */
record Quantity(double value, Unit unit, String text) {}
