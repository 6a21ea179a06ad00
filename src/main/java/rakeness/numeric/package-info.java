/** Internal: kernels, and the only code that knows the linear algebra library. */
package rakeness.numeric;
