// The processor's view of the hardware. A test holds firmware/registers.h to these constants.
package soc_pkg;
  // Address bits of the memories that are the same on every board.
  localparam int RamBits = 11;
  localparam int LaneBits = 9;

  // Bits 17:16 of an address. A result is a lane's code, and above it the chip at which the lane
  // saturated or -1. The image may be touched only while the converter is stopped.
  localparam int RegionRam = 0;
  localparam int RegionImage = 1;
  localparam int RegionResults = 2;
  localparam int RegionRegisters = 3;

  // Registers that read and write.
  localparam int RegUart = 0;  // reads a byte, with bit 31 set if there was none
  localparam int RegStatus = 1;  // writing a one clears StatusResult or StatusOverflow
  localparam int RegWindow = 2;  // writes the first window's index, reads the results'
  localparam int RegCycles = 3;  // read only
  // Registers that only write.
  localparam int RegRun = 4;  // a path, or 0 to stop
  localparam int RegSample = 5;
  localparam int RegPeriod = 6;  // between live samples, in 1/256 cycles
  localparam int RegPhase = 7;  // the length of a phase in cycles, less one
  localparam int RegLeds = 8;
  // Read only. From the lowest byte up, the address bits of the image, the chip store, the lanes and
  // the receive FIFO.
  localparam int RegSizes = 9;
  // Writes the flash's pins, and reads its data pin.
  localparam int RegFlash = 10;

  localparam int PathStream = 1;
  localparam int PathAd1 = 2;
  localparam int PathExternal = 3;

  // Bit numbers.
  localparam int StatusCanSend = 0;
  localparam int StatusCanSample = 1;
  localparam int StatusResult = 2;
  localparam int StatusOverflow = 3;  // the receive FIFO lost a byte
  localparam int StatusLate = 4;  // a live sample came too early; no results follow in this run
  localparam int LedBusy = 0;
  localparam int LedFault = 1;
  localparam int FlashData = 0;
  localparam int FlashClock = 1;
  localparam int FlashSelect = 2;
endpackage
