#include "fake_board.h"

#include <string.h>

#include "control.h"
#include "frame.h"
#include "soc/bus.h"

enum { OVERHEAD_BYTES = 9, MAX_BODY_BYTES = 2 * MAX_PAYLOAD_BYTES };

struct fake_board fake;
uint8_t fake_flash[FAKE_FLASH_BYTES];
uint32_t fake_flash_start;
static uint32_t flash_pins, flash_bits, flash_command;

static uint32_t image[1 << IMAGE_BITS];
static uint32_t cycles;
static const uint8_t *incoming;
static size_t incoming_left;
static uint8_t outgoing[1 << 20];
static size_t outgoing_end, outgoing_start;

static void drive_flash(uint32_t pins) {
  if (!(pins >> FLASH_SELECT & 1)) {
    flash_bits = 0;
  } else if ((pins & ~flash_pins) >> FLASH_CLOCK & 1 && flash_bits++ < 32) {
    flash_command = flash_command << 1 | (pins >> FLASH_DATA & 1);
  }
  flash_pins = pins;
}

static uint32_t flash_data(void) {
  const uint32_t bit = flash_bits - 33,
                 at = (flash_command & 0xffffff) + bit / 8 - fake_flash_start;
  if (flash_bits <= 32 || flash_command >> 24 != 3 || at >= FAKE_FLASH_BYTES) return 1;
  return (uint32_t)fake_flash[at] >> (7 - bit % 8) & 1;
}

static uint32_t read_register(uint32_t name) {
  switch (name) {
    case REG_UART:
      if (incoming_left == 0) return 0x800000c0u;
      incoming_left--;
      return *incoming++;
    case REG_STATUS:
      return 1u << STATUS_CAN_SEND | (uint32_t)!fake.stuck << STATUS_CAN_SAMPLE |
             (uint32_t)fake.result << STATUS_RESULT | (uint32_t)fake.overflow << STATUS_OVERFLOW |
             (uint32_t)fake.late << STATUS_LATE;
    case REG_SIZES:
      return IMAGE_BITS | CHIP_BITS << 8 | LANE_BITS << 16 | RECEIVE_BITS << 24;
    case REG_FLASH:
      return flash_data() << FLASH_DATA;
    case REG_WINDOW:
      return fake.window;
    default:
      CHECK(name == REG_CYCLES);
      return cycles += fake.stuck ? 100000 : 40;
  }
}

uint32_t bus_read(uint32_t region, uint32_t word) {
  if (region == REGION_REGISTERS) return read_register(word);
  if (region == REGION_IMAGE) {
    CHECK(fake.path == 0 && word < 1u << IMAGE_BITS);
    return image[word];
  }
  CHECK(region == REGION_RESULTS && fake.result && word < 1u << LANE_BITS);
  return (word == 1 ? fake.saturated_at : 0xffffu) << 16 | ((fake.sum + word) & 0xffff);
}

static void write_register(uint32_t name, uint32_t value) {
  if (name == REG_UART) {
    CHECK(outgoing_end < sizeof outgoing);
    outgoing[outgoing_end++] = (uint8_t)value;
  } else if (name == REG_STATUS) {
    if (value >> STATUS_RESULT & 1) fake.result = false;
    if (value >> STATUS_OVERFLOW & 1) fake.overflow = false;
  } else if (name == REG_RUN) {
    CHECK(value == 0 || (fake.path == 0 && value <= PATH_EXTERNAL));
    fake.path = value;
    fake.starts += value != 0;
    fake.samples = 0;
    fake.result = fake.late = false;
  } else if (name == REG_FLASH) {
    drive_flash(value);
  } else if (name == REG_SAMPLE) {
    CHECK(fake.path == PATH_STREAM && !fake.result);
    fake.sum = (fake.samples ? fake.sum : 0) + value;
    fake.samples = (fake.samples + 1) % (image[3] & 0xffff);
    fake.result = fake.samples == 0;
  } else {
    CHECK(name == REG_WINDOW || name == REG_PERIOD || name == REG_PHASE || name == REG_LEDS);
    if (name == REG_WINDOW) fake.window = value;
    if (name == REG_PERIOD) fake.period = value;
    if (name == REG_PHASE) fake.phase = value;
    if (name == REG_LEDS) fake.leds = value;
  }
}

void bus_write(uint32_t region, uint32_t word, uint32_t value) {
  if (region == REGION_REGISTERS) {
    write_register(word, value);
  } else {
    CHECK(region == REGION_IMAGE && fake.path == 0 && word < 1u << IMAGE_BITS);
    image[word] = value;
  }
}

void fake_reset(void) {
  fake = (struct fake_board){.saturated_at = 0xffff};
  outgoing_start = outgoing_end = 0;
  /* Close to wrapping, which the firmware must not mind. */
  cycles = ~0u - 1000;
  control_init();
}

size_t encode_frame(uint8_t *line, uint8_t type, uint32_t sequence, const void *payload,
                    size_t length) {
  uint8_t body[MAX_BODY_BYTES] = {type};
  memcpy(body + 1, &sequence, 4);
  if (length > 0) memcpy(body + 5, payload, length);
  const uint32_t crc = reference_crc(body, 5 + length);
  memcpy(body + 5 + length, &crc, 4);
  size_t count = 0;
  line[count++] = SLIP_END;
  for (size_t at = 0; at < length + OVERHEAD_BYTES; at++) {
    const bool special = body[at] == SLIP_END || body[at] == SLIP_ESCAPE;
    line[count++] = special ? SLIP_ESCAPE : body[at];
    if (special) line[count++] = body[at] == SLIP_END ? SLIP_ESCAPED_END : SLIP_ESCAPED_ESCAPE;
  }
  line[count++] = SLIP_END;
  return count;
}

void host_write(const uint8_t *bytes, size_t count) {
  incoming = bytes;
  incoming_left = count;
  do {
    control_poll();
  } while (incoming_left > 0);
}

void host_send(uint8_t type, uint32_t sequence, const void *payload, size_t length) {
  uint8_t line[2 * MAX_BODY_BYTES];
  host_write(line, encode_frame(line, type, sequence, payload, length));
}

bool host_receive(struct reply *reply) {
  if (outgoing_start == outgoing_end) {
    outgoing_start = outgoing_end = 0;
    return false;
  }
  uint8_t body[OVERHEAD_BYTES + MAX_PAYLOAD_BYTES];
  size_t count = 0;
  CHECK(outgoing[outgoing_start++] == SLIP_END);
  for (uint8_t byte; (byte = outgoing[outgoing_start++]) != SLIP_END; body[count++] = byte) {
    CHECK(outgoing_start < outgoing_end && count < sizeof body);
    if (byte == SLIP_ESCAPE) {
      byte = outgoing[outgoing_start++] == SLIP_ESCAPED_END ? SLIP_END : SLIP_ESCAPE;
    }
  }
  CHECK(count >= OVERHEAD_BYTES && get32(body + count - 4) == reference_crc(body, count - 4));
  reply->type = body[0];
  reply->sequence = get32(body + 1);
  reply->length = count - OVERHEAD_BYTES;
  memcpy(reply->payload, body + 5, reply->length);
  return true;
}

void image_payload(uint32_t *words, uint32_t window_length, uint32_t lanes, bool fresh_rows) {
  const uint32_t payload[IMAGE_PAYLOAD_WORDS] = {
      0, 0x454b4152, 1, 8, window_length | lanes << 16, 12u << 16 | (uint32_t)fresh_rows << 8};
  memcpy(words, payload, sizeof payload);
  words[IMAGE_PAYLOAD_WORDS - 1] = reference_crc(words + 1, 4 * (IMAGE_PAYLOAD_WORDS - 2));
}
