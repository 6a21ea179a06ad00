// Sends 8 data bits, no parity and one stop bit.
module uart_tx #(
    parameter int CyclesPerBit = 12
) (
    input  logic       clk_i,
    input  logic       valid_i,
    input  logic [7:0] data_i,
    output logic       taken_o,
    output logic       tx_o
);
  localparam int TimerBits = $clog2(CyclesPerBit);

  // Inverted, so that the line idles high from the moment that the FPGA is configured.
  logic [8:0] spaces_q;
  logic [3:0] bits_left_q;
  logic [TimerBits-1:0] timer_q;
  initial spaces_q = 0;
  initial bits_left_q = 0;
  initial timer_q = 0;

  assign tx_o = !spaces_q[0];
  assign taken_o = valid_i && bits_left_q == 0 && timer_q == 0;

  always @(posedge clk_i) begin
    if (timer_q != 0) begin
      timer_q <= timer_q - 1;
    end else if (taken_o || bits_left_q != 0) begin
      timer_q <= TimerBits'(CyclesPerBit - 1);
      spaces_q <= taken_o ? {~data_i, 1'b1} : spaces_q >> 1;
      bits_left_q <= taken_o ? 9 : bits_left_q - 1;
    end
  end
endmodule
