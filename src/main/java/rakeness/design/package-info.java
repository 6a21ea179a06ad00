/** Internal: a converter with all that is needed to decode it. */
package rakeness.design;
