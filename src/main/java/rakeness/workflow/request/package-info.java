/** Internal: the parts that the requests of several jobs have in common. */
package rakeness.workflow.request;
