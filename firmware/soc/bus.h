/* The SoC's bus. The tests put a fake in the place of bus.c. */
#ifndef BUS_H
#define BUS_H

#include <stdbool.h>
#include <stdint.h>

#include "registers.h"

uint32_t bus_read(uint32_t region, uint32_t word);
void bus_write(uint32_t region, uint32_t word, uint32_t value);

static inline uint32_t get_register(uint32_t name) { return bus_read(REGION_REGISTERS, name); }

static inline void set_register(uint32_t name, uint32_t value) {
  bus_write(REGION_REGISTERS, name, value);
}

static inline bool status_has(uint32_t bit) { return get_register(REG_STATUS) & (1u << bit); }

static inline void wait_cycles(uint32_t cycles) {
  const uint32_t since = get_register(REG_CYCLES);
  while (get_register(REG_CYCLES) - since < cycles) continue;
}

#endif
