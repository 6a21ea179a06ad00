/** Internal: from recordings to a prior. */
package rakeness.design.training;
