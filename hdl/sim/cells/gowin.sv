// The Gowin cells that yosys has no model of, as far as the SoC uses them.

// The bench's clock is already 12 MHz, so this passes it on, and only checks the dividers.
module rPLL #(
    parameter DEVICE = "", FCLKIN = "27",
    parameter int IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 8
) (
    input logic CLKIN, CLKFB, RESET, RESET_P,
    input logic [5:0] FBDSEL, IDSEL, ODSEL,
    input logic [3:0] PSDA, DUTYDA, FDLY,
    output logic CLKOUT, LOCK
);
  logic locked;  // the bench drives it
  initial begin
    if (27 * (FBDIV_SEL + 1) != 12 * (IDIV_SEL + 1) || 12 * ODIV_SEL < 500 || 12 * ODIV_SEL > 1250)
      $fatal(1, "the PLL does not make 12 MHz of 27");
  end
  assign CLKOUT = CLKIN;
  assign LOCK = locked && !RESET && !RESET_P;
endmodule

`define CONTENTS_PARAMETERS parameter logic [287:0] \
    INIT_RAM_00 = 0, INIT_RAM_01 = 0, INIT_RAM_02 = 0, INIT_RAM_03 = 0, INIT_RAM_04 = 0, \
    INIT_RAM_05 = 0, INIT_RAM_06 = 0, INIT_RAM_07 = 0, INIT_RAM_08 = 0, INIT_RAM_09 = 0, \
    INIT_RAM_0A = 0, INIT_RAM_0B = 0, INIT_RAM_0C = 0, INIT_RAM_0D = 0, INIT_RAM_0E = 0, \
    INIT_RAM_0F = 0, INIT_RAM_10 = 0, INIT_RAM_11 = 0, INIT_RAM_12 = 0, INIT_RAM_13 = 0, \
    INIT_RAM_14 = 0, INIT_RAM_15 = 0, INIT_RAM_16 = 0, INIT_RAM_17 = 0, INIT_RAM_18 = 0, \
    INIT_RAM_19 = 0, INIT_RAM_1A = 0, INIT_RAM_1B = 0, INIT_RAM_1C = 0, INIT_RAM_1D = 0, \
    INIT_RAM_1E = 0, INIT_RAM_1F = 0, INIT_RAM_20 = 0, INIT_RAM_21 = 0, INIT_RAM_22 = 0, \
    INIT_RAM_23 = 0, INIT_RAM_24 = 0, INIT_RAM_25 = 0, INIT_RAM_26 = 0, INIT_RAM_27 = 0, \
    INIT_RAM_28 = 0, INIT_RAM_29 = 0, INIT_RAM_2A = 0, INIT_RAM_2B = 0, INIT_RAM_2C = 0, \
    INIT_RAM_2D = 0, INIT_RAM_2E = 0, INIT_RAM_2F = 0, INIT_RAM_30 = 0, INIT_RAM_31 = 0, \
    INIT_RAM_32 = 0, INIT_RAM_33 = 0, INIT_RAM_34 = 0, INIT_RAM_35 = 0, INIT_RAM_36 = 0, \
    INIT_RAM_37 = 0, INIT_RAM_38 = 0, INIT_RAM_39 = 0, INIT_RAM_3A = 0, INIT_RAM_3B = 0, \
    INIT_RAM_3C = 0, INIT_RAM_3D = 0, INIT_RAM_3E = 0, INIT_RAM_3F = 0
`define CONTENTS { \
    INIT_RAM_3F, INIT_RAM_3E, INIT_RAM_3D, INIT_RAM_3C, INIT_RAM_3B, INIT_RAM_3A, INIT_RAM_39, \
    INIT_RAM_38, INIT_RAM_37, INIT_RAM_36, INIT_RAM_35, INIT_RAM_34, INIT_RAM_33, INIT_RAM_32, \
    INIT_RAM_31, INIT_RAM_30, INIT_RAM_2F, INIT_RAM_2E, INIT_RAM_2D, INIT_RAM_2C, INIT_RAM_2B, \
    INIT_RAM_2A, INIT_RAM_29, INIT_RAM_28, INIT_RAM_27, INIT_RAM_26, INIT_RAM_25, INIT_RAM_24, \
    INIT_RAM_23, INIT_RAM_22, INIT_RAM_21, INIT_RAM_20, INIT_RAM_1F, INIT_RAM_1E, INIT_RAM_1D, \
    INIT_RAM_1C, INIT_RAM_1B, INIT_RAM_1A, INIT_RAM_19, INIT_RAM_18, INIT_RAM_17, INIT_RAM_16, \
    INIT_RAM_15, INIT_RAM_14, INIT_RAM_13, INIT_RAM_12, INIT_RAM_11, INIT_RAM_10, INIT_RAM_0F, \
    INIT_RAM_0E, INIT_RAM_0D, INIT_RAM_0C, INIT_RAM_0B, INIT_RAM_0A, INIT_RAM_09, INIT_RAM_08, \
    INIT_RAM_07, INIT_RAM_06, INIT_RAM_05, INIT_RAM_04, INIT_RAM_03, INIT_RAM_02, INIT_RAM_01, \
    INIT_RAM_00}

// The SoC uses this cell for narrow ports alone, whose memories start empty.
module SP #(
    parameter int BIT_WIDTH = 32, READ_MODE = 0, WRITE_MODE = 0, BLK_SEL = 0,
    parameter RESET_MODE = "SYNC",
    `CONTENTS_PARAMETERS
) (
    input logic CLK, CE, OCE, WRE, RESET,
    input logic [2:0] BLKSEL,
    input logic [13:0] AD,
    input logic [31:0] DI,
    output logic [31:0] DO
);
  logic [35:0] data;
  SPX9 #(
      .BIT_WIDTH (BIT_WIDTH),
      .READ_MODE (READ_MODE),
      .WRITE_MODE(WRITE_MODE),
      .BLK_SEL   (BLK_SEL)
  ) u_ram (
      .DI({4'd0, DI}),
      .DO(data),
      .*
  );
  assign DO = data[31:0];
  initial if (BIT_WIDTH > 4 || `CONTENTS != 0) $fatal(1, "SP: no such model");
endmodule

module SPX9 #(
    parameter int BIT_WIDTH = 36, READ_MODE = 0, WRITE_MODE = 0, BLK_SEL = 0,
    parameter RESET_MODE = "SYNC",
    `CONTENTS_PARAMETERS
) (
    input logic CLK, CE, OCE, WRE, RESET,
    input logic [2:0] BLKSEL,
    input logic [13:0] AD,
    input logic [35:0] DI,
    output logic [35:0] DO
);
  block_ram #(
      .WidthA (BIT_WIDTH),
      .Initial(`CONTENTS)
  ) u_ram (
      .clk_a_i   (CLK),
      .enable_a_i(CE && BLKSEL == 3'(BLK_SEL)),
      .write_a_i (WRE),
      .addr_a_i  (AD),
      .data_a_i  (DI),
      .data_a_o  (DO),
      .clk_b_i   (1'b0),
      .enable_b_i(1'b0),
      .addr_b_i  (14'd0),
      .data_b_o  ()
  );
  always @(posedge CLK) if (RESET || READ_MODE != 0 || WRITE_MODE != 0) $fatal(1, "SPX9: no such model");
endmodule

module SDPX9B #(
    parameter int BIT_WIDTH_0 = 36, BIT_WIDTH_1 = 36, READ_MODE = 0, BLK_SEL_0 = 0, BLK_SEL_1 = 0,
    parameter RESET_MODE = "SYNC",
    `CONTENTS_PARAMETERS
) (
    input logic CLKA, CEA, RESETA, CLKB, CEB, RESETB, OCE,
    input logic [2:0] BLKSELA, BLKSELB,
    input logic [13:0] ADA, ADB,
    input logic [35:0] DI,
    output logic [35:0] DO
);
  block_ram #(
      .WidthA (BIT_WIDTH_0),
      .WidthB (BIT_WIDTH_1),
      .Initial(`CONTENTS)
  ) u_ram (
      .clk_a_i   (CLKA),
      .enable_a_i(CEA && BLKSELA == 3'(BLK_SEL_0)),
      .write_a_i (1'b1),
      .addr_a_i  (ADA),
      .data_a_i  (DI),
      .data_a_o  (),
      .clk_b_i   (CLKB),
      .enable_b_i(CEB && BLKSELB == 3'(BLK_SEL_1)),
      .addr_b_i  (ADB),
      .data_b_o  (DO)
  );
  always @(posedge CLKB) if (RESETB || READ_MODE != 0) $fatal(1, "SDPX9B: no such model");
endmodule
