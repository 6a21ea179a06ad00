// An iCEBreaker on the bench, with a front end on its pins. The FPGA is either its RTL or, with
// NETLIST defined, what yosys made of that. board_main.cpp plays the serial bridge and the ADC.
module board_bench #(
    parameter int CyclesPerBit = 12
) (
    input  logic clk_i,
    input  logic button_n_i,
    input  logic rx_i,
    output logic tx_o,
    output logic green_n_o,
    output logic red_n_o,
    output int   cycles_per_bit_o,

    output logic       adc_cs_n_o,
    output logic       adc_sclk_o,
    input  logic [1:0] adc_data_i,

    // How the front end is built, the signal at its input, and the lane that it shows the ADC.
    input  logic [8:0] last_lane_i,
    input  logic [3:0] gain_shift_i,
    input  logic       binary_i,
    input  real        signal_i,
    output logic       phase_sample_o,
    output real        lane_o
);
  logic chip_o, shift_o, load_n_o, saturated_i, next_lane_o, phase_reset_o, phase_transfer_o;

  assign cycles_per_bit_o = CyclesPerBit;

`ifdef NETLIST
  icebreaker u_fpga (.*);
`else
  icebreaker #(.CyclesPerBit(CyclesPerBit)) u_fpga (.*);
`endif

  pin_front_end u_front_end (
      .clk_i,
      .last_lane_i,
      .gain_shift_i,
      .binary_i,
      .input_i         (signal_i),
      .chip_i          (chip_o),
      .shift_i         (shift_o),
      .load_n_i        (load_n_o),
      .saturated_o     (saturated_i),
      .next_lane_i     (next_lane_o),
      .phase_reset_i   (phase_reset_o),
      .phase_sample_i  (phase_sample_o),
      .phase_transfer_i(phase_transfer_o),
      .output_o        (lane_o)
  );
endmodule
