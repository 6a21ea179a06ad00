/** Internal: the simulated board. */
package rakeness.board.sim;
