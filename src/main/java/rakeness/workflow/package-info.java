/**
 * Internal: one class for each job, from a request to a result. Commands and the library call it.
 */
package rakeness.workflow;
