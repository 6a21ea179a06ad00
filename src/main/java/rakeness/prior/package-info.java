/** Internal: Gaussian mixtures and their training. */
package rakeness.prior;
