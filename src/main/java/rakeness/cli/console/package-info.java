/** Internal: what all commands share: results, notes, errors and Ctrl-C. */
package rakeness.cli.console;
