// The iCEBreaker. Its button resets the board.
module icebreaker #(
    parameter int CyclesPerBit = 12
) (
    input  logic clk_i,
    input  logic button_n_i,
    input  logic rx_i,
    output logic tx_o,
    output logic green_n_o,
    output logic red_n_o,

    output logic       adc_cs_n_o,
    output logic       adc_sclk_o,
    input  logic [1:0] adc_data_i,

    output logic chip_o,
    output logic shift_o,
    output logic load_n_o,
    input  logic saturated_i,
    output logic next_lane_o,
    output logic phase_reset_o,
    output logic phase_sample_o,
    output logic phase_transfer_o
);
  logic busy_o, fault_o;
  assign green_n_o = !busy_o;
  assign red_n_o   = !fault_o;

  soc #(
      .CyclesPerBit(CyclesPerBit)
  ) u_soc (
      .reset_i(!button_n_i),
      .*
  );
endmodule
