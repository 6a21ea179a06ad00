#include "crc.h"

uint32_t crc_table[256];

void crc_init(void) {
  for (uint32_t byte = 0; byte < 256; byte++) {
    uint32_t state = byte;
    for (int bit = 0; bit < 8; bit++) state = (state >> 1) ^ (state & 1 ? 0xedb88320u : 0);
    crc_table[byte] = state;
  }
}
