/** Internal: the posterior mean under a mixture prior. */
package rakeness.decode.mixture;
