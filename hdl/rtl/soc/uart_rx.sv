// Receives 8 data bits, no parity and one stop bit. A byte without its stop bit is dropped.
module uart_rx #(
    parameter int CyclesPerBit = 12
) (
    input  logic       clk_i,
    input  logic       rx_i,
    output logic       valid_o,
    output logic [7:0] data_o
);
  localparam int TimerBits = $clog2(CyclesPerBit);

  logic [1:0] synchronizer_q;
  logic [3:0] bits_left_q;
  logic [TimerBits-1:0] timer_q;
  logic level;
  initial bits_left_q = 0;
  assign level = synchronizer_q[1];

  always @(posedge clk_i) begin
    synchronizer_q <= {synchronizer_q[0], rx_i};
    valid_o <= 0;
    if (bits_left_q == 0) begin
      timer_q <= TimerBits'(CyclesPerBit / 2 - 1);
      if (!level) bits_left_q <= 10;
    end else if (timer_q != 0) begin
      timer_q <= timer_q - 1;
    end else begin
      timer_q <= TimerBits'(CyclesPerBit - 1);
      // A start bit that is gone by its middle was a glitch.
      bits_left_q <= bits_left_q == 10 && level ? 0 : bits_left_q - 1;
      if (bits_left_q == 1) valid_o <= level;
      else data_o <= {level, data_o[7:1]};
    end
  end
endmodule
