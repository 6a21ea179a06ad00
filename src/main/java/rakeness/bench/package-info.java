/** Internal: stimuli for instruments, imports from them, and netlists. */
package rakeness.bench;
