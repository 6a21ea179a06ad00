/* The CRC-32 of zlib and Ethernet. */
#ifndef CRC_H
#define CRC_H

#include <stdint.h>

#define CRC_START 0xffffffffu
/* The state after any bytes followed by their own CRC, lowest byte first. */
#define CRC_RESIDUE 0xdebb20e3u

extern uint32_t crc_table[256];

void crc_init(void);

/* The CRC is the complement of the last state. */
static inline uint32_t crc_add(uint32_t state, uint8_t byte) {
  return crc_table[(uint8_t)state ^ byte] ^ (state >> 8);
}

#endif
