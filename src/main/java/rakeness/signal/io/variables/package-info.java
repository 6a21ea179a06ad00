/** Internal: files of named arrays, and which of those are signals. */
package rakeness.signal.io.variables;
