// Serves one lane of an external front end at a time: shifts its chip out and its saturation flag
// in, and at the end of a window first has its voltage converted. docs/bring-up.md has the timing.
//
// The Pmod AD1's input filter needs 4 us or more after each change of lane. The ADC holds its sample
// from the start of a conversion, so the next lane is selected then, and settles meanwhile.
module front_end_port (
    input logic        clk_i,
    input logic        enable_i,
    input logic [15:0] phase_stretch_i,

    input logic phase_reset_i,
    input logic phase_sample_i,
    input logic phase_transfer_i,

    input  logic want_i,       // a lane is waiting
    input  logic convert_i,
    input  logic positive_i,
    output logic step_o,       // it has been served
    output logic flagged_o,
    output logic adc_start_o,
    input  logic adc_done_i,

    // The pins, all straight from registers.
    output logic chip_o,
    output logic shift_o,
    output logic load_n_o,
    input  logic saturated_i,
    output logic next_lane_o,
    output logic phase_reset_o,
    output logic phase_sample_o,
    output logic phase_transfer_o
);
  typedef enum logic [2:0] {
    Idle,
    Settle,
    Read,
    Setup,
    Hold,
    Step
  } state_e;

  // A lane gets 5 us, of which the turn of the lane before covers 3.
  localparam logic [15:0] FirstLaneCycles = 60, LaterLaneCycles = 24;

  state_e state_q;
  logic [15:0] settled_q;
  logic [1:0] started_q;
  logic shifting, first_lane_q;

  assign step_o = state_q == Step;
  assign adc_start_o = state_q == Settle && settled_q >= phase_stretch_i
      && settled_q >= (first_lane_q ? FirstLaneCycles : LaterLaneCycles) - 1;
  assign shifting = state_q == Setup || state_q == Hold;

  always_ff @(posedge clk_i) begin
    case (state_q)
      Idle: if (want_i) state_q <= convert_i ? Settle : Setup;
      Settle: if (adc_start_o) state_q <= Read;
      Read: if (adc_done_i) state_q <= Setup;
      Setup: state_q <= Hold;
      Hold: state_q <= Step;
      default: state_q <= Idle;
    endcase
    if (!enable_i) state_q <= Idle;
    settled_q <= state_q == Settle ? settled_q + 1 : 0;
    started_q <= {started_q[0], adc_start_o};
    first_lane_q <= !convert_i || (first_lane_q && !adc_start_o);

    if (state_q == Idle) chip_o <= enable_i && want_i && !convert_i && positive_i;
    if (state_q == Setup) flagged_o <= saturated_i;
    shift_o <= shifting;
    next_lane_o <= started_q != 0;
    phase_reset_o <= enable_i && phase_reset_i;
    phase_sample_o <= enable_i && phase_sample_i;
    phase_transfer_o <= enable_i && phase_transfer_i;
    load_n_o <= !phase_transfer_o;
  end
endmodule
