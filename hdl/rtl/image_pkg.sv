// The layout of the ROM image (docs/rom.md). A test holds these constants to RomLayout.java.
package image_pkg;
  localparam int WordLength = 2;
  localparam int WordSizes = 3;
  localparam int WordMode = 4;
  localparam int WordSeed = 5;
  localparam int WordParameters = 6;
  localparam int HeaderWords = 7;

  localparam int KindLpf = 1;
  localparam int KindTable = 2;
  localparam int KindStored = 3;

  localparam int BitFresh = 8;
  localparam int BitBinary = 9;
  localparam int BitAdcBits = 16;
  localparam int BitGainShift = 24;
endpackage
