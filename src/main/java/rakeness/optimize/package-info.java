/** Internal: from a signal's statistics to the rows' optimal correlation or spectrum. */
package rakeness.optimize;
