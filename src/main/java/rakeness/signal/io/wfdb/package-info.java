/** Internal: WFDB records. */
package rakeness.signal.io.wfdb;
