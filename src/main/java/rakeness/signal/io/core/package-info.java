/** Internal: what the readers and writers share. */
package rakeness.signal.io.core;
