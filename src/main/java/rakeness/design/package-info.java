/** Internal: the design as a whole, and its file. */
package rakeness.design;
