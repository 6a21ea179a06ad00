// A queue in a single-port memory. Pushes must leave a free cycle now and then for the reads.
module byte_fifo #(
    parameter int AddrBits = 9
) (
    input logic clk_i,
    input logic reset_i,

    input  logic       push_i,  // ignored while full
    input  logic [7:0] data_i,
    output logic       full_o,

    output logic       valid_o,
    output logic [7:0] data_o,
    input  logic       pop_i
);
  logic [AddrBits:0] write_q, read_q;
  logic [7:0] fetched;
  logic write, fetch, fetching_q;

  assign full_o = write_q == {!read_q[AddrBits], read_q[AddrBits-1:0]};
  assign write  = push_i && !full_o;
  assign fetch  = write_q != read_q && !write && !valid_o && !fetching_q;

  single_port_ram #(
      .AddrBits(AddrBits),
      .Width   (8)
  ) u_ram (
      .clk_i,
      .addr_i (write ? write_q[AddrBits-1:0] : read_q[AddrBits-1:0]),
      .write_i(write),
      .data_i,
      .data_o (fetched)
  );

  always_ff @(posedge clk_i) begin
    if (fetching_q) data_o <= fetched;
    if (reset_i) begin
      write_q <= 0;
      read_q <= 0;
      fetching_q <= 0;
      valid_o <= 0;
    end else begin
      if (write) write_q <= write_q + 1;
      if (fetch) read_q <= read_q + 1;
      fetching_q <= fetch;
      valid_o <= fetching_q || (valid_o && !pop_i);
    end
  end
endmodule
