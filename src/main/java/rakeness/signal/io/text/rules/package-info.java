/**
 * Internal: one small rule for each layout whose lines have to be rewritten to make a plain table.
 */
package rakeness.signal.io.text.rules;
