/** Internal: what the first lines of a text file say about its table. */
package rakeness.signal.io.text.layout;
