// Switched-capacitor integrators, for simulation only. In the sampling phase each lane's polarity
// switch charges its sampling capacitor from the input. In the transfer phase the amplifier moves
// that charge to the feedback capacitor. A phase acts once, in its first cycle, and each transfer
// stands for one chip of time.
//
// Voltages are shares of full scale, and capacitances of the feedback capacitor. In ideal lanes all
// are then sums of powers of two, which agree with integer arithmetic to the last bit.
module sc_lanes
  import analog_pkg::*;
#(
    parameter int MaxLanes = MostLanes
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
  real value[Words];
  logic reset_q, transfer_q;
  // Each reset and each transfer has a draw of noise for every possible lane.
  logic [63:0] draws_q;

  initial begin
    load(value);
    {reset_q, transfer_q, draws_q} = '0;
  end

  // Blocking assignments, as Verilator 5.006 cannot delay writes to arrays inside a loop. Only this
  // block reads the voltages, so there is no race.
  always @(posedge clk_i) begin : charges
    real sampled[MaxLanes];
    real integrated[MaxLanes];
    real polarity[2];
    real ratio, inverse_gain, at_rest, held, charge, settled, jitter;
    int base;

    if (!$onehot0({phase_reset_i, phase_sample_i, phase_transfer_i})) begin
      $fatal(1, "the clock phases overlap");
    end
    reset_q <= phase_reset_i;
    transfer_q <= phase_transfer_i;

    if (phase_sample_i) begin
      polarity[0] = binary_i ? 0.0 : -1.0;
      polarity[1] = 1.0;
      for (int lane = 0; lane <= int'(last_lane_i); lane++) begin
        sampled[lane] = polarity[chips_i[lane]] * (input_i + value[InputOffset]);
      end
    end else if ((phase_reset_i && !reset_q) || (phase_transfer_i && !transfer_q)) begin
      draws_q <= draws_q + 64'(MostLanes);
      for (int lane = 0; lane <= int'(last_lane_i); lane++) begin
        base = SharedWords + lane * LaneWords;
        inverse_gain = value[base+InverseGain];
        // The output with an empty feedback capacitor, towards which it also leaks.
        at_rest = value[base+Offset] / (1.0 + inverse_gain);
        jitter = NoiseScale * real'(noise(draws_q + 64'(lane), $rtoi(value[NoiseKey])));

        if (phase_reset_i) begin
          integrated[lane] = at_rest + value[ResetNoise] * jitter;
          saturated_o[lane] <= 0;
        end else if (!saturated_o[lane]) begin
          ratio = value[base+Capacitance] / real'(1 << gain_shift_i);
          held = at_rest + value[base+Retention] * (integrated[lane] - at_rest);
          // The summing node ends at offset - output / A, and its charge is conserved.
          charge = (1.0 + inverse_gain) * held + value[base+Injection] +
              ratio * (sampled[lane] + value[base+SampleNoise] * jitter + value[base+Offset]);
          settled = charge / (1.0 + inverse_gain + ratio * inverse_gain);
          integrated[lane] = settled - value[base+SettlingError] * (settled - held);
          if (integrated[lane] >= value[Rail] || integrated[lane] <= -value[Rail]) begin
            integrated[lane] = integrated[lane] > 0.0 ? value[Rail] : -value[Rail];
            saturated_o[lane] <= 1;
          end
        end
        sampled[lane] = 0.0;
      end
    end
    output_o <= integrated[select_i];
  end
endmodule
