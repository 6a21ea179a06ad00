/** Internal: NumPy's .npy. */
package rakeness.signal.io.npy;
