/** Internal: passes over all the rows of a table in text. */
package rakeness.signal.io.text.rows;
