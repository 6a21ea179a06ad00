/** Internal: the design's file. */
package rakeness.design.file;
