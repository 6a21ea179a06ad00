// Linear probability feedback, the twin of LpfGenerator.java. It weighs two taps a cycle.
module lpf_source (
    input logic        clk_i,
    input logic        run_i,     // low between rows
    input logic [ 8:0] taps_i,
    input logic [11:0] warm_up_i,

    output logic [ 7:0] pair_o,      // the word of taps wanted, counted from the first
    input  logic [31:0] tap_pair_i,  // that word, a cycle later
    input  logic [15:0] draw_i,
    output logic        next_draw_o,

    output logic valid_o,
    output logic positive_o,
    input  logic ready_i
);
  localparam logic [15:0] EvenOdds = 16'h8000;

  logic [12:0] time_q;  // chips so far, the warm-up included
  // Valid taps keep the threshold inside 1 to 65535, so it may wrap on the way there.
  logic [15:0] threshold_q;
  logic deciding_q, previous_q;

  // Entry t holds {x[t-1], x[t]}, so that one read serves a pair of taps.
  logic [1:0] history[256];
  logic [1:0] past_q, exists_q;

  logic [8:0] lag;
  logic fetching, warm;
  assign lag = {pair_o, 1'b0};
  assign fetching = lag < taps_i;
  assign warm = time_q >= 13'(warm_up_i);

  assign positive_o = draw_i < threshold_q;
  assign valid_o = deciding_q && warm;
  assign next_draw_o = deciding_q && (ready_i || !warm);

  function automatic logic [15:0] term(logic exists, logic positive, logic [15:0] tap);
    term = !exists ? 16'd0 : positive ? tap : -tap;
  endfunction

  always_ff @(posedge clk_i) begin
    if (next_draw_o) history[time_q[7:0]] <= {previous_q, positive_o};
    else past_q <= history[8'(time_q[7:0]-lag[7:0]-8'd1)];
  end

  always_ff @(posedge clk_i) begin
    if (!run_i || next_draw_o) begin
      time_q <= run_i ? time_q + 1 : 0;
      previous_q <= positive_o;
      threshold_q <= EvenOdds;
      pair_o <= 0;
      exists_q <= 0;
      deciding_q <= 0;
    end else if (!deciding_q) begin
      threshold_q <= threshold_q + term(exists_q[0], past_q[0], tap_pair_i[15:0])
                                 + term(exists_q[1], past_q[1], tap_pair_i[31:16]);
      exists_q <= {time_q > 13'({pair_o, 1'b1}), time_q > 13'(lag)};
      if (fetching) pair_o <= pair_o + 1;
      else deciding_q <= 1;
    end
  end
endmodule
