/** Internal: follows a capture for the view, and makes each picture of it that a page asks for. */
package rakeness.workflow.watch;
