-f hdl/rtl/modulator.f
hdl/analog/analog_pkg.sv
hdl/analog/sc_lanes.sv
hdl/analog/lane_adc.sv
hdl/sim/saturation_log.sv
hdl/sim/cosim_top.sv
hdl/sim/cosim_main.cpp
