/** Internal: one class per command, to parse, call and print. */
package rakeness.cli;
