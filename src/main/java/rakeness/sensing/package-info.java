/** Internal: the linear model that decoders see: rows, values and noise. */
package rakeness.sensing;
