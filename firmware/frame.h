/* Frames on the serial line: SLIP around a type, a sequence number, a payload and a CRC. */
#ifndef FRAME_H
#define FRAME_H

#include <stdint.h>

/* The payload is valid until the next call of frame_receive. */
struct frame {
  uint8_t type;
  uint32_t sequence;
  const uint8_t *payload;
  uint32_t length;
};

enum frame_event { FRAME_IDLE, FRAME_PARTIAL, FRAME_DAMAGED, FRAME_READY };

void frame_init(void);

/* Takes a bounded number of the waiting bytes. FRAME_IDLE means that there were none. */
enum frame_event frame_receive(struct frame *frame);

void frame_begin(uint8_t type, uint32_t sequence);
void frame_put16(uint32_t value);
void frame_put32(uint32_t value);
void frame_end(void);

static inline uint32_t get16(const uint8_t *bytes) { return bytes[0] | (uint32_t)bytes[1] << 8; }

static inline uint32_t get32(const uint8_t *bytes) { return get16(bytes) | get16(bytes + 2) << 16; }

#endif
