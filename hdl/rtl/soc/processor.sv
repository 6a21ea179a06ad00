// PicoRV32 and its memory. Every access takes one cycle: the address and any write are presented a
// cycle ahead of the data that is read.
module processor (
    input  logic clk_i,
    input  logic reset_i,
    output logic trap_o,

    output logic [17:2] addr_o,
    output logic        read_o,
    output logic        write_o,
    output logic [31:0] write_data_o,
    input  logic [31:0] read_data_i
);
  logic [31:0] ram[2**soc_pkg::RamBits];
  logic [soc_pkg::RamBits-1:0] word;
  logic [31:0] addr, ram_data_q;
  logic [3:0] strobes;
  logic in_ram, was_in_ram_q, unused_addr;

  initial $readmemh("firmware.mem", ram);

  assign addr_o = addr[17:2];
  assign word = addr[2+:soc_pkg::RamBits];
  assign in_ram = addr[17:16] == 2'(soc_pkg::RegionRam);
  assign unused_addr = ^{addr[31:18], addr[1:0]};

  always_ff @(posedge clk_i) begin
    was_in_ram_q <= in_ram;
    if (write_o && in_ram) begin
      for (int i = 0; i < 4; i++) if (strobes[i]) ram[word][8*i+:8] <= write_data_o[8*i+:8];
    end else begin
      ram_data_q <= ram[word];
    end
  end

  // verilator lint_off PINMISSING
  // The core's other outputs serve features that are off.
  picorv32 #(
      .ENABLE_COUNTERS(0)
  ) u_core (
      .clk         (clk_i),
      .resetn      (!reset_i),
      .trap        (trap_o),
      .mem_ready   (1'b1),
      .mem_rdata   (was_in_ram_q ? ram_data_q : read_data_i),
      .mem_la_read (read_o),
      .mem_la_write(write_o),
      .mem_la_addr (addr),
      .mem_la_wdata(write_data_o),
      .mem_la_wstrb(strobes),
      .pcpi_wr     (1'b0),
      .pcpi_rd     (32'd0),
      .pcpi_wait   (1'b0),
      .pcpi_ready  (1'b0),
      .irq         (32'd0)
  );
  // verilator lint_on PINMISSING
endmodule
