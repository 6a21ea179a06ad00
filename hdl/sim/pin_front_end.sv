// An external front end as docs/bring-up.md wires it, for simulation only: a shift register of
// chips, the switched-capacitor lanes, a shift register of their flags, and a counter that selects
// the lane for the ADC. It knows of the board through the pins alone.
module pin_front_end #(
    parameter int MaxLanes = 512
) (
    input logic       clk_i,         // stands in for time
    input logic [8:0] last_lane_i,
    input logic [3:0] gain_shift_i,
    input logic       binary_i,
    input real        input_i,

    input  logic chip_i,
    input  logic shift_i,
    input  logic load_n_i,
    output logic saturated_o,
    input  logic next_lane_i,
    input  logic phase_reset_i,
    input  logic phase_sample_i,
    input  logic phase_transfer_i,
    output real  output_o
);
  logic [MaxLanes-1:0] chips_q, flags_q, saturated;
  logic [8:0] select_q;
  logic [2:0] phases, phases_q, starting;
  logic chip_q, shift_q, next_lane_q;

  assign phases = {phase_reset_i, phase_sample_i, phase_transfer_i};
  assign starting = phases & ~phases_q;
  assign saturated_o = flags_q[0];

  // Blocking assignments spare Verilator a copy of both registers in every cycle.
  // verilator lint_off BLKSEQ
  always @(posedge clk_i) begin
    {phases_q, chip_q, shift_q, next_lane_q} <= {phases, chip_i, shift_i, next_lane_i};
    if (!$onehot0(phases | phases_q)) $fatal(1, "two phases have no gap between them");
    if (shift_i && !shift_q) begin
      if (phases != 0 || !load_n_i) $fatal(1, "the registers were shifted during a phase");
      if (chip_i != chip_q) $fatal(1, "CHIP changed as SHIFT rose");
      chips_q = chips_q >> 1;
      chips_q[last_lane_i] = chip_i;
      flags_q = flags_q >> 1;
    end
    if (!load_n_i) flags_q = saturated;
    if (phase_reset_i) select_q <= 0;
    else if (next_lane_i && !next_lane_q) select_q <= select_q + 1;
  end
  // verilator lint_on BLKSEQ

  sc_lanes #(
      .MaxLanes(MaxLanes)
  ) u_lanes (
      .clk_i,
      .last_lane_i,
      .gain_shift_i,
      .binary_i,
      .input_i,
      .chips_i         (chips_q),
      .phase_reset_i   (starting[2]),
      .phase_sample_i  (starting[1]),
      .phase_transfer_i(starting[0]),
      .select_i        (select_q),
      .output_o,
      .saturated_o     (saturated)
  );
endmodule
