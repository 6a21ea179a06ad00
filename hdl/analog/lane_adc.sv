// The converter that reads the lanes, for simulation only. Its range spans the rails, -1 to +1.
module lane_adc (
    input  logic               clk_i,
    input  logic        [ 4:0] bits_i,
    input  logic               convert_i,
    input  real                input_i,
    output logic signed [15:0] code_o     // a cycle after convert_i
);
  always_ff @(posedge clk_i) begin
    if (convert_i) begin
      automatic int half_range = 1 << (bits_i - 1);
      automatic int code = $rtoi($floor(input_i * real'(half_range) + 0.5));
      code_o <= 16'(code >= half_range ? half_range - 1 : code < -half_range ? -half_range : code);
    end
  end
endmodule
