/** Internal: what all decoders share, and a decoded run as a signal. */
package rakeness.decode;
