/** Internal: the things that run a ROM image. */
package rakeness.device;
