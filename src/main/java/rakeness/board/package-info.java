/** Internal: the FPGA board: its protocol, serial link, self-test, bitstream and simulation. */
package rakeness.board;
