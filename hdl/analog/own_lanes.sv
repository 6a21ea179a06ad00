// A user's `lane` module, once for each row, for simulation only. The input is held and the phases
// come a cycle late, so that the input and the chip are steady from before sample_i rises until after
// transfer_i falls.
module own_lanes #(
    parameter int Lanes = 1,
    parameter int GainShift = 0
) (
    input logic clk_i,
    input logic binary_i, // a low chip also grounds that lane's input

    input logic             load_i,  // takes the input, while the chips arrive
    input real              input_i,
    input logic [Lanes-1:0] chips_i,
    input logic             phase_reset_i,
    input logic             phase_sample_i,
    input logic             phase_transfer_i,

    input  logic [8:0] select_i,
    output real        output_o   // of the selected lane, a cycle later
);
  // Beyond the ADC's range, and well within that of the integers that it works with.
  localparam real Limit = 2.0;

  real input_q;
  real outputs[512];
  logic reset_q, sample_q, transfer_q;

  always @(posedge clk_i) begin
    automatic real selected = outputs[select_i];
    if (selected != selected) $fatal(1, "out_o of lane %0d is not a number", select_i);
    if (load_i) input_q <= input_i;
    {reset_q, sample_q, transfer_q} <= {phase_reset_i, phase_sample_i, phase_transfer_i};
    output_o <= selected > Limit ? Limit : selected < -Limit ? -Limit : selected;
  end

  for (genvar index = 0; index < Lanes; index++) begin : g_lanes
    real lane_input, lane_output;
    assign lane_input = binary_i && !chips_i[index] ? 0.0 : input_q;
    assign outputs[index] = lane_output;

    lane #(
        .Index    (index),
        .GainShift(GainShift)
    ) u_lane (
        .in_i      (lane_input),
        .chip_i    (chips_i[index]),
        .reset_i   (reset_q),
        .sample_i  (sample_q),
        .transfer_i(transfer_q),
        .out_o     (lane_output)
    );

    // A port that lacks `real` would round every voltage to a whole number.
    initial begin
      if ($bits(u_lane.in_i) != 64 || $bits(u_lane.out_o) != 64) begin
        $fatal(1, "the lane's in_i and out_o must both be declared real");
      end
    end
  end
endmodule
