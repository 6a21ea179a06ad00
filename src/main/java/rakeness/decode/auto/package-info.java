/** Internal: the default decoder, which adapts the prior and checks it on held-out lanes. */
package rakeness.decode.auto;
