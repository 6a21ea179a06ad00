#include "bus.h"

static volatile uint32_t *address(uint32_t region, uint32_t word) {
  return (volatile uint32_t *)(region << 16) + word;
}

uint32_t bus_read(uint32_t region, uint32_t word) { return *address(region, word); }

void bus_write(uint32_t region, uint32_t word, uint32_t value) { *address(region, word) = value; }
