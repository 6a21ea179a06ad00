/** Internal: the commands that score designs. */
package rakeness.cli.study;
