/* The hardware's memory map. hdl/rtl/soc/soc_pkg.sv explains it, and a test compares the two. */
#ifndef REGISTERS_H
#define REGISTERS_H

enum {
  RAM_BITS = 11,
  LANE_BITS = 9,

  REGION_RAM = 0,
  REGION_IMAGE = 1,
  REGION_RESULTS = 2,
  REGION_REGISTERS = 3,

  REG_UART = 0,
  REG_STATUS = 1,
  REG_WINDOW = 2,
  REG_CYCLES = 3,
  REG_RUN = 4,
  REG_SAMPLE = 5,
  REG_PERIOD = 6,
  REG_PHASE = 7,
  REG_LEDS = 8,
  REG_SIZES = 9,
  REG_FLASH = 10,

  STATUS_CAN_SEND = 0,
  STATUS_CAN_SAMPLE = 1,
  STATUS_RESULT = 2,
  STATUS_OVERFLOW = 3,
  STATUS_LATE = 4,
  LED_BUSY = 0,
  LED_FAULT = 1,
  FLASH_DATA = 0,
  FLASH_CLOCK = 1,
  FLASH_SELECT = 2,
};

#endif
