/** Internal: recordings, windows, units and rates. */
package rakeness.signal;
