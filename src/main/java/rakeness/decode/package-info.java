/** Internal: the decoders, behind one interface. */
package rakeness.decode;
