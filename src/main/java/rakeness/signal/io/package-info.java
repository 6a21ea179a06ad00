/** Internal: the way in to every signal file, and out. */
package rakeness.signal.io;
