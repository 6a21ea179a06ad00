/** Internal: the commands that show, convert and synthesize files. */
package rakeness.cli.files;
