-f hdl/rtl/modulator.f
hdl/rtl/soc/picorv32.vlt
hdl/rtl/soc/soc_pkg.sv
hdl/rtl/soc/byte_fifo.sv
hdl/rtl/soc/uart_rx.sv
hdl/rtl/soc/uart_tx.sv
hdl/rtl/soc/uart.sv
hdl/rtl/soc/ad1_reader.sv
hdl/rtl/soc/sample_timer.sv
hdl/rtl/soc/sample_source.sv
hdl/rtl/soc/integrators.sv
hdl/rtl/soc/front_end_port.sv
hdl/rtl/soc/result_buffer.sv
hdl/rtl/soc/converter.sv
hdl/rtl/soc/processor.sv
hdl/rtl/soc/soc_with_flash.sv
hdl/rtl/soc/soc.sv
