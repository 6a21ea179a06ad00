/** Internal: PNG and IDX images. */
package rakeness.signal.io.image;
