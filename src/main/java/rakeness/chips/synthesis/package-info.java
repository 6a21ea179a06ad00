/** Internal: turning an optimal correlation or a prior into a generator. */
package rakeness.chips.synthesis;
