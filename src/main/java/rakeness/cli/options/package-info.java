/** Internal: flags that several families of commands share. */
package rakeness.cli.options;
