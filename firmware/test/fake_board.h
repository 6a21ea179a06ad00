/* The hardware as the portable firmware sees it, and a host to talk to it. Each lane of its
 * converter gives the sum of a window's samples plus the lane's number. */
#ifndef FAKE_BOARD_H
#define FAKE_BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "protocol.h"

#define CHECK(condition)                                                      \
  do {                                                                        \
    if (!(condition)) {                                                       \
      fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
      exit(EXIT_FAILURE);                                                     \
    }                                                                         \
  } while (0)

/* Bit by bit, so that it shares nothing with the firmware's. */
static inline uint32_t reference_crc(const void *bytes, size_t count) {
  uint32_t state = ~0u;
  for (size_t bit = 0; bit < 8 * count; bit++) {
    const uint32_t next = (uint32_t)((const uint8_t *)bytes)[bit / 8] >> bit % 8;
    state = state >> 1 ^ ((state ^ next) & 1) * 0xedb88320u;
  }
  return ~state;
}

/* The sizes that the fake reports. */
enum { IMAGE_BITS = 14, CHIP_BITS = 14, RECEIVE_BITS = 12, FAKE_FLASH_BYTES = 60 };

struct fake_board {
  uint32_t path, window, period, phase, leds, starts;
  uint32_t samples, sum;
  uint32_t saturated_at; /* of lane 1 */
  bool result, overflow, late, stuck;
};

struct reply {
  uint8_t type;
  uint32_t sequence;
  size_t length;
  uint8_t payload[MAX_PAYLOAD_BYTES];
};

extern struct fake_board fake;
/* The flash holds these bytes from this address on, and is erased elsewhere. */
extern uint8_t fake_flash[FAKE_FLASH_BYTES];
extern uint32_t fake_flash_start;

/* Resets the hardware, apart from its image memory, and starts the firmware. */
void fake_reset(void);

/* Spells a frame as it goes on the line, and gives its length. */
size_t encode_frame(uint8_t *line, uint8_t type, uint32_t sequence, const void *payload,
                    size_t length);

/* Runs the firmware until it has taken all of these bytes. */
void host_write(const uint8_t *bytes, size_t count);

void host_send(uint8_t type, uint32_t sequence, const void *payload, size_t length);

/* The next frame from the board, if there is one. A damaged one fails the test. */
bool host_receive(struct reply *reply);

/* A WRITE's payload with a whole image of i.i.d. rows. Its last word is the CRC. */
enum { IMAGE_PAYLOAD_WORDS = 9 };
void image_payload(uint32_t *words, uint32_t window_length, uint32_t lanes, bool fresh_rows);

#endif
