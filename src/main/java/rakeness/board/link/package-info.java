/** Internal: the serial line, its frames and the requests that cross it. */
package rakeness.board.link;
