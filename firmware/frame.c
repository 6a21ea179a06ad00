#include "frame.h"

#include "crc.h"
#include "hal.h"
#include "protocol.h"

enum {
  HEADER_BYTES = 5,
  CRC_BYTES = 4,
  MAX_FRAME_BYTES = HEADER_BYTES + MAX_PAYLOAD_BYTES + CRC_BYTES,
  /* Endless noise must not keep a live run's results waiting. */
  BYTES_PER_CALL = 64,
};

static uint8_t received[MAX_FRAME_BYTES];
static uint32_t received_count; /* one more than fits marks a frame that is too long */
static uint32_t received_crc;
static bool escaped;
static uint32_t sent_crc;

void frame_init(void) {
  crc_init();
  received_count = 0;
  received_crc = CRC_START;
  escaped = false;
}

static enum frame_event finish(struct frame *frame, uint32_t count, uint32_t crc) {
  received_count = 0;
  received_crc = CRC_START;
  escaped = false;
  if (count == 0) return FRAME_PARTIAL;
  if (count < HEADER_BYTES + CRC_BYTES || count > MAX_FRAME_BYTES || crc != CRC_RESIDUE) {
    return FRAME_DAMAGED;
  }
  *frame = (struct frame){.type = received[0],
                          .sequence = get32(received + 1),
                          .payload = received + HEADER_BYTES,
                          .length = count - HEADER_BYTES - CRC_BYTES};
  return FRAME_READY;
}

enum frame_event frame_receive(struct frame *frame) {
  uint32_t count = received_count, crc = received_crc, taken = 0;
  for (; taken < BYTES_PER_CALL; taken++) {
    int32_t byte = hal_receive();
    if (byte < 0) break;
    if (byte == SLIP_END) return finish(frame, count, crc);
    if (escaped) {
      escaped = false;
      byte = byte == SLIP_ESCAPED_END ? SLIP_END : byte == SLIP_ESCAPED_ESCAPE ? SLIP_ESCAPE : byte;
    } else if (byte == SLIP_ESCAPE) {
      escaped = true;
      continue;
    }
    crc = crc_add(crc, (uint8_t)byte);
    if (count < MAX_FRAME_BYTES) {
      received[count++] = (uint8_t)byte;
    } else {
      count = MAX_FRAME_BYTES + 1;
    }
  }
  received_count = count;
  received_crc = crc;
  return taken ? FRAME_PARTIAL : FRAME_IDLE;
}

static inline void put8(uint8_t byte) {
  sent_crc = crc_add(sent_crc, byte);
  if (byte == SLIP_END || byte == SLIP_ESCAPE) {
    hal_send(SLIP_ESCAPE);
    byte = byte == SLIP_END ? SLIP_ESCAPED_END : SLIP_ESCAPED_ESCAPE;
  }
  hal_send(byte);
}

void frame_begin(uint8_t type, uint32_t sequence) {
  hal_send(SLIP_END);
  sent_crc = CRC_START;
  put8(type);
  frame_put32(sequence);
}

__attribute__((noinline)) void frame_put16(uint32_t value) {
  put8((uint8_t)value);
  put8((uint8_t)(value >> 8));
}

__attribute__((noinline)) void frame_put32(uint32_t value) {
  frame_put16(value);
  frame_put16(value >> 16);
}

void frame_end(void) {
  frame_put32(~sent_crc);
  hal_send(SLIP_END);
}
