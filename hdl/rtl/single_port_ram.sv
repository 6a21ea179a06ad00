// A memory with one port and a registered read, which is what an iCE40 SPRAM offers.
module single_port_ram #(
    parameter int AddrBits = 14,
    parameter int Width = 16
) (
`ifdef FORMAL
    // Lets a proof watch one word.
    input  logic [AddrBits-1:0] watched_addr_i,
    output logic [   Width-1:0] watched_o,
`endif
    input  logic                clk_i,
    input  logic [AddrBits-1:0] addr_i,
    input  logic                write_i,
    input  logic [   Width-1:0] data_i,
    output logic [   Width-1:0] data_o
);
  logic [Width-1:0] words[2**AddrBits];

  always_ff @(posedge clk_i) begin
    if (write_i) words[addr_i] <= data_i;
    else data_o <= words[addr_i];
  end

`ifdef FORMAL
  assign watched_o = words[watched_addr_i];
`endif
endmodule
