/** Internal: FLAC, alone and as the signal files of WFDB. */
package rakeness.signal.io.flac;
