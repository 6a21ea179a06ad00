/** Internal: EDF, EDF+ and BDF. */
package rakeness.signal.io.edf;
