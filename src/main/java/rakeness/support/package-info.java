/** Internal: errors, atomic files, JSON, progress and threads. */
package rakeness.support;
