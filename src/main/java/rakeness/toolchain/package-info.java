/** Internal: one wrapper for each external program. */
package rakeness.toolchain;
