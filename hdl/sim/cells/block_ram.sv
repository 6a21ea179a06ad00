// The 18-kbit block RAM of the ECP5 and Gowin families, for simulating netlists: yosys has no model
// of either. It has 2,048 bytes of 9 bits, and a 14-bit address that counts bits without the ninth.
// A port of 1, 2 or 4 bits reaches part of a byte. One of 18 or 36 reaches several, and takes their
// write enables from the address's lowest bits.
//
// This covers what yosys makes of the SoC's memories: port A writes, and either port reads.
module block_ram #(
    parameter int WidthA = 9,
    parameter int WidthB = 9,
    parameter logic [2048*9-1:0] Initial = 0
) (
    input  logic        clk_a_i,
    input  logic        enable_a_i,
    input  logic        write_a_i,
    input  logic [13:0] addr_a_i,
    input  logic [35:0] data_a_i,
    output logic [35:0] data_a_o,    // holds during a write

    input  logic        clk_b_i,
    input  logic        enable_b_i,
    input  logic [13:0] addr_b_i,
    output logic [35:0] data_b_o
);
  logic [8:0] bytes[2048];
  initial for (int at = 0; at < 2048; at++) bytes[at] = Initial[9*at+:9];

  function automatic logic [10:0] byte_at(int width, logic [13:0] addr, int index);
    byte_at = addr[13:3] & ~11'((width - 1) / 9) | 11'(index);
  endfunction

  function automatic logic [35:0] read(int width, logic [13:0] addr);
    read = 0;
    for (int i = 0; 9 * i < width; i++) read[9*i+:9] = bytes[byte_at(width, addr, i)];
    if (width < 9) read = read >> (addr[2:0] & ~3'(width - 1)) & (36'd1 << width) - 1;
  endfunction

  if (WidthA < 9) begin : g_bits
    always @(posedge clk_a_i) begin
      if (enable_a_i && write_a_i) begin
        bytes[addr_a_i[13:3]][{1'b0, addr_a_i[2:0] & ~3'(WidthA - 1)}+:WidthA] <= data_a_i[WidthA-1:0];
      end
    end
  end else begin : g_bytes
    always @(posedge clk_a_i) begin
      for (int i = 0; 9 * i < WidthA; i++) begin
        if (enable_a_i && write_a_i && (WidthA == 9 || addr_a_i[i])) begin
          bytes[byte_at(WidthA, addr_a_i, i)] <= data_a_i[9*i+:9];
        end
      end
    end
  end

  always @(posedge clk_a_i) if (enable_a_i && !write_a_i) data_a_o <= read(WidthA, addr_a_i);
  always @(posedge clk_b_i) if (enable_b_i) data_b_o <= read(WidthB, addr_b_i);
endmodule
