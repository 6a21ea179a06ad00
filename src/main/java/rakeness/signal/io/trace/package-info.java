/** Internal: the traces of circuit and logic simulators. */
package rakeness.signal.io.trace;
