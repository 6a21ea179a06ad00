/** Internal: the paper's synthetic ECG and glyphs. */
package rakeness.signal.synthetic;
