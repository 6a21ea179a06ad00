/** Internal: dictionaries for the sparse decoders. */
package rakeness.basis;
