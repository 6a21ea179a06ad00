// Ticks at a programmed period. Its fraction keeps the mean rate true, with a cycle of jitter.
module sample_timer (
    input  logic        clk_i,
    input  logic        run_i,
    input  logic [31:0] period_i,  // in 1/256 cycles
    output logic        tick_o
);
  logic [23:0] left_q;
  logic [ 8:0] fraction_q;  // its top bit adds a cycle to the present period

  assign tick_o = run_i && left_q == {23'd0, !fraction_q[8]};

  always_ff @(posedge clk_i) begin
    if (!run_i) begin
      left_q <= 1;
      fraction_q <= 0;
    end else if (tick_o) begin
      left_q <= period_i[31:8];
      fraction_q <= {1'b0, fraction_q[7:0]} + {1'b0, period_i[7:0]};
    end else begin
      left_q <= left_q - 1;
    end
  end
endmodule
