// The Tang Nano 20K.
module tangnano20k #(
    parameter int CyclesPerBit = 12
) (
    input  logic clk_i,      // 27 MHz
    input  logic rx_i,
    output logic tx_o,
    output logic busy_n_o,
    output logic fault_n_o,

    output logic flash_cs_n_o,
    output logic flash_sck_o,
    output logic flash_data_o,
    input  logic flash_data_i,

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
  assign busy_n_o  = !busy_o;
  assign fault_n_o = !fault_o;

  // 27 MHz times 4 over 9, with the oscillator at 576 MHz.
  logic clk, locked;
  // verilator lint_off PINMISSING
  // The PLL's other outputs are not used, nor is CLKFB. Tying that low costs nextpnr many minutes.
  rPLL #(
      .DEVICE   ("GW2AR-18C"),
      .FCLKIN   ("27"),
      .IDIV_SEL (8),
      .FBDIV_SEL(3),
      .ODIV_SEL (48)
  ) u_pll (
      .CLKIN  (clk_i),
      .RESET  (1'b0),
      .RESET_P(1'b0),
      .FBDSEL (6'd0),
      .IDSEL  (6'd0),
      .ODSEL  (6'd0),
      .PSDA   (4'd0),
      .DUTYDA (4'd0),
      .FDLY   (4'd0),
      .CLKOUT (clk),
      .LOCK   (locked)
  );
  // verilator lint_on PINMISSING

  soc_with_flash #(
      .CyclesPerBit(CyclesPerBit),
      .ImageBits   (13),
      .ReceiveBits (13)
  ) u_soc (
      .clk_i  (clk),
      .reset_i(!locked),
      .*
  );
endmodule
