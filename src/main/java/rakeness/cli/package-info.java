/** Internal: the command, with a folder for each family of subcommands. */
package rakeness.cli;
