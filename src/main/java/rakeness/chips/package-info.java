/** Internal: the generators of rows, in the integer arithmetic of the RTL. */
package rakeness.chips;
