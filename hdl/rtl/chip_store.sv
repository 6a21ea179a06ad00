// Turns rows into columns. The generator writes one chip at a time; the sequencer reads a word,
// which is one chip of 16 lanes.
//
// Bank 0 grows from the bottom and bank 1 from the top, so fixed rows may fill the whole memory.
module chip_store #(
    parameter int ChipBits = 14
) (
    input logic clk_i,

    input  logic                write_valid_i,
    input  logic                write_bank_i,
    input  logic [ChipBits-1:0] write_addr_i,
    input  logic [         3:0] write_bit_i,
    input  logic                write_positive_i,
    output logic                write_ready_o,

    // Reads have priority, so that the generator never disturbs the timing of the phases.
    input  logic                read_i,
    input  logic                read_bank_i,
    input  logic [ChipBits-1:0] read_addr_i,
    output logic [        15:0] read_data_o   // from the cycle after a read until the next
);
  logic fetched_q;  // word is the one to be modified
  logic just_read_q;
  logic [15:0] mask, word, held_q;

  assign write_ready_o = fetched_q && write_valid_i && !read_i;
  assign mask = 16'd1 << write_bit_i;
  assign read_data_o = just_read_q ? word : held_q;

  always_ff @(posedge clk_i) begin
    fetched_q <= write_valid_i && !fetched_q && !read_i;
    just_read_q <= read_i;
    held_q <= read_data_o;
  end

  single_port_ram #(
      .AddrBits(ChipBits),
      .Width   (16)
  ) u_ram (
      .clk_i,
      .addr_i (read_i ? read_addr_i ^ {ChipBits{read_bank_i}}
                      : write_addr_i ^ {ChipBits{write_bank_i}}),
      .write_i(write_ready_o),
      .data_i (write_positive_i ? word | mask : word & ~mask),
      .data_o (word)
  );
endmodule
