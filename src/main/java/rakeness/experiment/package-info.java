/** Internal: scores, the choice of generator, and the paper's experiments. */
package rakeness.experiment;
