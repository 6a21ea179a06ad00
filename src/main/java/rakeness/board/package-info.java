/** Internal: what a board does for the host: uploads, runs and its self-test. */
package rakeness.board;
