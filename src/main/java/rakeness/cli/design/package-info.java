/** Internal: the commands that make, compile and export a design. */
package rakeness.cli.design;
