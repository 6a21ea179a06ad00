hdl/analog/analog_pkg.sv
hdl/analog/sc_lanes.sv
hdl/sim/pin_front_end.sv
hdl/sim/board_bench.sv
hdl/sim/board_main.cpp
