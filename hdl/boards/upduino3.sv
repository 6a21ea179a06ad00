// The UPduino 3, with R16 shorted for the 12 MHz clock.
module upduino3 #(
    parameter int CyclesPerBit = 12
) (
    input  logic clk_i,
    input  logic rx_i,
    output logic tx_o,
    output logic flash_cs_n_o,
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
  // The flash shares the serial pins, and must stay deselected. Its clock is the pin that the
  // serial bridge drives, so the firmware cannot read it.
  assign flash_cs_n_o = 1;

  logic busy_o, fault_o, unused_blue;
  soc #(
      .CyclesPerBit(CyclesPerBit)
  ) u_soc (
      .reset_i(1'b0),
      .*
  );

  // The FPGA's constant-current driver, at its lowest setting of 2 mA.
  SB_RGBA_DRV #(
      .CURRENT_MODE("0b1"),
      .RGB0_CURRENT("0b000001"),
      .RGB1_CURRENT("0b000000"),
      .RGB2_CURRENT("0b000001")
  ) u_leds (
      .CURREN  (1'b1),
      .RGBLEDEN(1'b1),
      .RGB0PWM (busy_o),
      .RGB1PWM (1'b0),
      .RGB2PWM (fault_o),
      .RGB0    (green_n_o),
      .RGB1    (unused_blue),
      .RGB2    (red_n_o)
  );
endmodule
