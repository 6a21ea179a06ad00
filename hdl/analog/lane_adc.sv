// The converter that reads the lanes, for simulation only. Its range spans full scale, -1 to +1.
module lane_adc
  import analog_pkg::*;
(
    input  logic               clk_i,
    input  logic        [ 4:0] bits_i,
    input  logic               convert_i,
    input  real                input_i,
    output logic signed [15:0] code_o     // a cycle after convert_i
);
  real value[Words];
  // The lanes draw their noise from the lower half of the sequence.
  logic [63:0] draw_q;

  initial begin
    load(value);
    draw_q = 64'd1 << 63;
  end

  always @(posedge clk_i) begin
    if (convert_i) begin
      automatic int half_range = 1 << (bits_i - 1);
      automatic real inl = (1.0 - input_i * input_i) * (value[AdcBow] + value[AdcTwist] * input_i);
      automatic real reading = value[AdcGain] * input_i + value[AdcOffset] + inl +
          value[AdcNoise] * NoiseScale * real'(noise(draw_q, $rtoi(value[NoiseKey])));
      automatic int code = $rtoi($floor(reading * real'(half_range) + 0.5));
      code_o <= 16'(code >= half_range ? half_range - 1 : code < -half_range ? -half_range : code);
      draw_q <= draw_q + 1;
    end
  end
endmodule
