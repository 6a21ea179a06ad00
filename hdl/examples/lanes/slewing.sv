// A lane whose amplifier slews: one transfer can move the output by MaxStep at most, and the rest of
// a larger step is lost. With MaxStep at 1.0 or more it is an ideal lane.
// verilator lint_off DECLFILENAME
module lane #(
    // verilator lint_off UNUSEDPARAM
    parameter int Index = 0,  // which of the M lanes this is, for giving each a mismatch of its own
    // verilator lint_on UNUSEDPARAM
    parameter int GainShift = 0
) (
    input  real  in_i,
    input  logic chip_i,
    input  logic reset_i,
    input  logic sample_i,
    input  logic transfer_i,
    output real  out_o
);
  localparam real Gain = 1.0 / (1 << GainShift);
  // In shares of full scale. Here inputs beyond a quarter of full scale slew.
  localparam real MaxStep = 0.25 * Gain;

  real step_q;

  always @(posedge sample_i) step_q <= Gain * (chip_i ? in_i : -in_i);

  always @(posedge reset_i or posedge transfer_i) begin
    if (reset_i) out_o <= 0.0;
    else if (step_q > MaxStep) out_o <= out_o + MaxStep;
    else if (step_q < -MaxStep) out_o <= out_o - MaxStep;
    else out_o <= out_o + step_q;
  end
endmodule
