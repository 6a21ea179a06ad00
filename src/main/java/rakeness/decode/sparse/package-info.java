/** Internal: the decoders that assume a few atoms of a dictionary. */
package rakeness.decode.sparse;
