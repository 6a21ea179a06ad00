/** Internal: the commands that exchange files with instruments and SPICE. */
package rakeness.cli.bench;
