/** Internal: the commands for a first look. */
package rakeness.cli.start;
