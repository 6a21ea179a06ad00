// Reads one AD7476A of a Pmod AD1, with SCLK at half the clock. A conversion takes 34 cycles.
module ad1_reader (
    input  logic               clk_i,
    input  logic               start_i,
    output logic               done_o,
    output logic signed [11:0] code_o,   // 0 at half the supply; holds until the next start

    output logic cs_n_o,
    output logic sclk_o,
    input  logic data_i
);
  logic selected_q, sclk_low_q;
  logic [ 3:0] bit_q;
  logic [11:0] shifted_q;
  initial selected_q = 0;
  initial sclk_low_q = 0;
  initial bit_q = 0;

  assign cs_n_o = !selected_q;
  assign sclk_o = !sclk_low_q;
  assign code_o = {!shifted_q[11], shifted_q[10:0]};

  always @(posedge clk_i) begin
    done_o <= 0;
    if (!selected_q) begin
      selected_q <= start_i;
    end else if (!sclk_low_q) begin
      // The converter changes its output after SCLK falls, so the bit is taken as it falls.
      shifted_q  <= {shifted_q[10:0], data_i};
      sclk_low_q <= 1;
    end else begin
      sclk_low_q <= 0;
      bit_q <= bit_q + 1;
      selected_q <= bit_q != 15;
      done_o <= bit_q == 15;
    end
  end
endmodule
