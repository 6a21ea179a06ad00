#include "hal.h"

#include "bus.h"

enum { FLASH_READ = 0x03, FLASH_WAKE = 0xab, FLASH_WAKE_CYCLES = 512 };

struct capacity hal_capacity(void) {
  const uint32_t bits = get_register(REG_SIZES);
  return (struct capacity){.image_words = 1u << (bits & 31),
                           .chip_words = 1u << (bits >> 8 & 31),
                           .lanes = 1u << (bits >> 16 & 31),
                           .receive_bytes = 1u << (bits >> 24 & 31)};
}

uint32_t hal_cycles(void) { return get_register(REG_CYCLES); }

void hal_show(bool busy, bool fault) {
  set_register(REG_LEDS, (uint32_t)busy << LED_BUSY | (uint32_t)fault << LED_FAULT);
}

int32_t hal_receive(void) { return (int32_t)get_register(REG_UART); }

bool hal_take_overflow(void) {
  if (!status_has(STATUS_OVERFLOW)) return false;
  set_register(REG_STATUS, 1u << STATUS_OVERFLOW);
  return true;
}

__attribute__((always_inline)) inline void hal_send(uint8_t byte) {
  while (!status_has(STATUS_CAN_SEND)) continue;
  set_register(REG_UART, byte);
}

uint32_t hal_image_word(uint32_t address) { return bus_read(REGION_IMAGE, address); }

void hal_set_image_word(uint32_t address, uint32_t value) {
  bus_write(REGION_IMAGE, address, value);
}

/* SPI mode 0. Shifts this many bits out at the top of a word, and as many in at its bottom. */
static uint32_t flash_exchange(uint32_t word, uint32_t bits) {
  for (; bits > 0; bits--) {
    const uint32_t pins = 1u << FLASH_SELECT | word >> 31 << FLASH_DATA;
    set_register(REG_FLASH, pins);
    set_register(REG_FLASH, pins | 1u << FLASH_CLOCK);
    word = word << 1 | get_register(REG_FLASH) >> FLASH_DATA;
  }
  set_register(REG_FLASH, 1u << FLASH_SELECT);
  return word;
}

void hal_flash_open(uint32_t address) {
  /* An iCE40 powers its flash down once it is configured. */
  flash_exchange((uint32_t)FLASH_WAKE << 24, 8);
  hal_flash_close();
  wait_cycles(FLASH_WAKE_CYCLES);
  flash_exchange(FLASH_READ << 24 | address, 32);
}

uint32_t hal_flash_next(void) {
  uint32_t word = 0;
  for (uint32_t shift = 0; shift < 32; shift += 8) word |= flash_exchange(0, 8) << shift;
  return word;
}

void hal_flash_close(void) { set_register(REG_FLASH, 0); }
