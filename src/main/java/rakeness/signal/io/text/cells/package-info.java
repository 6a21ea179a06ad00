/** Internal: from the bytes of a text file to its lines, cells and numbers. */
package rakeness.signal.io.text.cells;
