// The SoC for a board that cannot read its flash, and so always waits for a host.
module soc #(
    parameter int CyclesPerBit = 12,
    // Address bits of the image's words, the chip store's words and the two serial FIFOs' bytes.
    parameter int ImageBits = 14,
    parameter int ChipBits = 14,
    parameter int ReceiveBits = 14,
    parameter int SendBits = 9
) (
    input  logic clk_i,    // 12 MHz
    input  logic reset_i,  // may be asynchronous
    input  logic rx_i,
    output logic tx_o,
    output logic busy_o,
    output logic fault_o,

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
  logic [2:0] unused_flash;

  soc_with_flash #(
      .CyclesPerBit(CyclesPerBit),
      .ImageBits   (ImageBits),
      .ChipBits    (ChipBits),
      .ReceiveBits (ReceiveBits),
      .SendBits    (SendBits)
  ) u_soc (
      .flash_cs_n_o(unused_flash[0]),
      .flash_sck_o (unused_flash[1]),
      .flash_data_o(unused_flash[2]),
      .flash_data_i(1'b1),
      .*
  );
endmodule
