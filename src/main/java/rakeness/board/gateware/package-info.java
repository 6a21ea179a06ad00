/** Internal: what goes into a board, and how it is built. */
package rakeness.board.gateware;
