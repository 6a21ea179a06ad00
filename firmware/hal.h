/* All that the firmware asks of the hardware. The tests put a fake in the place of hal.c. */
#ifndef HAL_H
#define HAL_H

#include <stdbool.h>
#include <stdint.h>

#include "registers.h"

uint32_t hal_read(uint32_t region, uint32_t word);
void hal_write(uint32_t region, uint32_t word, uint32_t value);

static inline uint32_t get_register(uint32_t name) { return hal_read(REGION_REGISTERS, name); }

static inline void set_register(uint32_t name, uint32_t value) {
  hal_write(REGION_REGISTERS, name, value);
}

static inline bool status_has(uint32_t bit) { return get_register(REG_STATUS) & (1u << bit); }

#endif
