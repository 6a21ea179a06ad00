// Switched-capacitor integrators, for simulation only. In the sampling phase each lane's polarity
// switch charges its sampling capacitor from the input. In the transfer phase the amplifier moves
// that charge to the feedback capacitor. The clock stands in for time.
//
// Voltages are in units of the rail and capacitances in sampling capacitors. All are then sums of
// powers of two, so ideal lanes agree with integer arithmetic to the last bit.
module sc_lanes #(
    parameter int MaxLanes = 512
) (
    input logic       clk_i,
    input logic [8:0] last_lane_i,
    input logic [3:0] gain_shift_i,  // the feedback capacitor is 2^this sampling capacitors
    input logic       binary_i,      // a low chip grounds the input instead of inverting it

    input real                 input_i,
    input logic [MaxLanes-1:0] chips_i,
    input logic                phase_reset_i,
    input logic                phase_sample_i,
    input logic                phase_transfer_i,

    input  logic [         8:0] select_i,
    output real                 output_o,    // of the selected lane, a cycle later
    output logic [MaxLanes-1:0] saturated_o  // a saturated lane holds its rail until the reset
);
  localparam real Rail = 1.0;

  // Blocking assignments, as Verilator 5.006 cannot delay writes to arrays inside a loop. Only this
  // block reads the charges, so there is no race.
  always @(posedge clk_i) begin : charges
    real sampled[MaxLanes];
    real integrated[MaxLanes];
    real feedback_capacitance, polarity[2];

    if (!$onehot0({phase_reset_i, phase_sample_i, phase_transfer_i})) begin
      $fatal(1, "the clock phases overlap");
    end
    feedback_capacitance = real'(1 << gain_shift_i);

    if (phase_reset_i) begin
      for (int lane = 0; lane <= int'(last_lane_i); lane++) integrated[lane] = 0.0;
      saturated_o <= '0;
    end else if (phase_sample_i) begin
      polarity[0] = binary_i ? 0.0 : -1.0;
      polarity[1] = 1.0;
      for (int lane = 0; lane <= int'(last_lane_i); lane++) begin
        sampled[lane] = polarity[chips_i[lane]] * input_i;
      end
    end else if (phase_transfer_i) begin
      for (int lane = 0; lane <= int'(last_lane_i); lane++) begin
        if (!saturated_o[lane]) integrated[lane] += sampled[lane];
        sampled[lane] = 0.0;
        if (integrated[lane] >= Rail * feedback_capacitance) begin
          integrated[lane] = Rail * feedback_capacitance;
          saturated_o[lane] <= 1;
        end else if (integrated[lane] <= -Rail * feedback_capacitance) begin
          integrated[lane] = -Rail * feedback_capacitance;
          saturated_o[lane] <= 1;
        end
      end
    end
    output_o <= integrated[select_i] / feedback_capacitance;
  end
endmodule
