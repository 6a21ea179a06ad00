/** Internal: WAV. */
package rakeness.signal.io.wav;
