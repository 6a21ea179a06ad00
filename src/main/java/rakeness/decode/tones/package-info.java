/** Internal: decoding sums of sinusoids at any frequency, and the sine test. */
package rakeness.decode.tones;
