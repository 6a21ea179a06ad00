/** Internal: the commands for development boards. */
package rakeness.cli.board;
