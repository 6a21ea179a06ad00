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

    output logic       flash_cs_n_o,
    output logic       flash_sck_o,
    output logic       flash_data_o,
    input  logic       flash_data_i,
    output logic [1:0] flash_idle_o,  // WP# and HOLD#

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
  assign red_n_o = !fault_o;
  assign flash_idle_o = 2'b11;

  soc_with_flash #(
      .CyclesPerBit(CyclesPerBit)
  ) u_soc (
      .reset_i(!button_n_i),
      .*
  );
endmodule
