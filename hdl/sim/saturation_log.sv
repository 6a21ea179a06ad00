// Notes the chip at which each lane's saturation flag rose.
module saturation_log #(
    parameter int MaxLanes = 512
) (
    input  logic                       clk_i,
    input  logic        [         8:0] last_lane_i,
    input  logic                       phase_reset_i,
    input  logic                       phase_transfer_i,
    input  logic        [         9:0] chip_i,
    input  logic        [MaxLanes-1:0] saturated_i,
    input  logic        [         8:0] select_i,
    output logic signed [        15:0] saturated_at_o    // of the selected lane, or -1
);
  logic [MaxLanes-1:0] logged_q;
  logic transferred_q;

  always @(posedge clk_i) begin : log
    logic [9:0] first_chip[MaxLanes];

    transferred_q <= phase_transfer_i;
    if (phase_reset_i) logged_q <= '0;
    else if (transferred_q) begin
      if (saturated_i != logged_q) begin
        for (int lane = 0; lane <= int'(last_lane_i); lane++) begin
          if (!logged_q[lane]) first_chip[lane] = chip_i;
        end
        logged_q <= saturated_i;
      end
    end
    saturated_at_o <= logged_q[select_i] ? 16'(first_chip[select_i]) : -1;
  end
endmodule
