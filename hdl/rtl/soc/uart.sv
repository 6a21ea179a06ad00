// The serial port with its two queues. The host may fill the receiving one without waiting.
module uart #(
    parameter int CyclesPerBit = 12,
    parameter int ReceiveBits = 14,
    parameter int SendBits = 9
) (
    input  logic clk_i,
    input  logic reset_i,
    input  logic rx_i,
    output logic tx_o,

    output logic       received_o,
    output logic [7:0] received_data_o,
    input  logic       take_i,
    output logic       overflow_o,       // for one cycle

    output logic       can_send_o,
    input  logic       send_i,
    input  logic [7:0] send_data_i
);
  logic [7:0] rx_data, tx_data;
  logic rx_valid, rx_full, tx_valid, tx_taken, tx_full;

  assign overflow_o = rx_valid && rx_full;
  assign can_send_o = !tx_full;

  uart_rx #(
      .CyclesPerBit(CyclesPerBit)
  ) u_rx (
      .clk_i,
      .rx_i,
      .valid_o(rx_valid),
      .data_o (rx_data)
  );

  byte_fifo #(
      .AddrBits(ReceiveBits)
  ) u_received (
      .clk_i,
      .reset_i,
      .push_i (rx_valid),
      .data_i (rx_data),
      .full_o (rx_full),
      .valid_o(received_o),
      .data_o (received_data_o),
      .pop_i  (take_i)
  );

  byte_fifo #(
      .AddrBits(SendBits)
  ) u_to_send (
      .clk_i,
      .reset_i,
      .push_i (send_i),
      .data_i (send_data_i),
      .full_o (tx_full),
      .valid_o(tx_valid),
      .data_o (tx_data),
      .pop_i  (tx_taken)
  );

  uart_tx #(
      .CyclesPerBit(CyclesPerBit)
  ) u_tx (
      .clk_i,
      .valid_i(tx_valid),
      .data_i (tx_data),
      .taken_o(tx_taken),
      .tx_o
  );
endmodule
