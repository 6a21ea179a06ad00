/** Internal: the boards, and what goes into each one's flash. */
package rakeness.board.gateware;
