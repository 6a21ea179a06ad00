/** Internal: from a decoder's name to a working decoder. */
package rakeness.decode.choice;
