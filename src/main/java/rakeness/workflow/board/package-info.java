/** Internal: the jobs for development boards: reaching, building, flashing and simulating. */
package rakeness.workflow.board;
