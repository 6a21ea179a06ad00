/** Internal: captures on disk, and the ways into and out of them. */
package rakeness.capture;
