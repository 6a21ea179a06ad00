package rakeness.frontend;

/** Integrators and their ADC, in Java. */
public sealed interface Converter permits IdealFrontEnd, AnalogFrontEnd {
  /** Converts one window of sample codes with the given rows of chips. */
  WindowCodes convert(long window, byte[][] chips, short[] samples);
}
