#include "control.h"

#include "frame.h"
#include "hal.h"
#include "image.h"
#include "protocol.h"

enum {
  STOPPED = 0,
  ACCEPTED = 0,
  /* The converter needs this many to start afresh, and the ADC to end a conversion. */
  STOP_CYCLES = 64,
  HEARTBEAT_CYCLES = 1 << 19,
  /* Longer than the slowest valid image takes for a window. */
  STUCK_CYCLES = 1 << 29,
  NOT_SATURATED = 0xffff,
};

static struct {
  struct image image;
  uint32_t path;
  uint32_t next_window;
  uint32_t live_sequence;
  /* The request in hand. */
  uint32_t sequence, began_at, heartbeat_at;
  /* Only a reset clears these. */
  uint32_t overflows, damaged_frames, dropped_windows, late_runs;
} board;

static bool is_live(void) { return board.path > PATH_STREAM; }

static void send_empty(uint8_t type, uint32_t sequence) {
  frame_begin(type, sequence);
  frame_end();
}

static void still_working(void) {
  const uint32_t now = get_register(REG_CYCLES);
  if (now - board.heartbeat_at >= HEARTBEAT_CYCLES) {
    board.heartbeat_at = now;
    send_empty(NOTICE_BUSY, board.sequence);
  }
}

static bool await(uint32_t status_bit) {
  while (!status_has(status_bit)) {
    still_working();
    if (board.heartbeat_at - board.began_at >= STUCK_CYCLES) return false;
  }
  return true;
}

static void stop(void) {
  set_register(REG_RUN, STOPPED);
  board.path = STOPPED;
  const uint32_t since = get_register(REG_CYCLES);
  while (get_register(REG_CYCLES) - since < STOP_CYCLES) continue;
}

static void run(uint32_t path, uint32_t first_window, uint32_t phase_cycles) {
  set_register(REG_WINDOW, first_window);
  set_register(REG_PHASE, phase_cycles - 1);
  stop();
  set_register(REG_RUN, path);
  board.path = path;
}

static void send_measurement(uint8_t type, uint32_t sequence, uint32_t window) {
  frame_begin(type, sequence);
  frame_put32(window);
  frame_put32(get_register(REG_CYCLES));
  uint32_t all_lanes = 0xffffffffu;
  for (uint32_t lane = 0; lane < board.image.lanes; lane++) {
    const uint32_t result = hal_read(REGION_RESULTS, lane);
    frame_put16(result);
    all_lanes &= result;
  }
  if (all_lanes >> 16 != NOT_SATURATED) {
    for (uint32_t lane = 0; lane < board.image.lanes; lane++) {
      frame_put16(hal_read(REGION_RESULTS, lane) >> 16);
    }
  }
  set_register(REG_STATUS, 1u << STATUS_RESULT);
  frame_end();
  board.next_window = window + 1;
}

static uint32_t done(void) {
  send_empty(REPLY_DONE, board.sequence);
  return ACCEPTED;
}

static uint32_t identify(void) {
  frame_begin(REPLY_IDENTITY, board.sequence);
  frame_put32(PROTOCOL_VERSION);
  frame_put32(CLOCK_HZ);
  frame_put32(1u << IMAGE_BITS);
  frame_put32(1u << CHIP_BITS);
  frame_put32(1u << LANE_BITS);
  frame_put32(1u << RECEIVE_BITS);
  frame_put32(board.image.window_length);
  frame_put32(board.image.lanes);
  frame_put32(board.image.crc);
  frame_put32(board.path);
  frame_put32(board.overflows);
  frame_put32(board.damaged_frames);
  frame_put32(board.dropped_windows);
  frame_put32(board.late_runs);
  frame_end();
  return ACCEPTED;
}

static bool is_block(uint32_t address, uint32_t words) {
  return words <= MAX_BLOCK_WORDS && address <= (1u << IMAGE_BITS) - words;
}

static uint32_t write_words(const uint8_t *payload, uint32_t length) {
  if (length < 4 || length % 4 != 0 || !is_block(get32(payload), length / 4 - 1)) {
    return REFUSED_MALFORMED;
  }
  stop();
  board.image = (struct image){0};
  uint32_t address = get32(payload);
  for (uint32_t at = 4; at < length; at += 4)
    hal_write(REGION_IMAGE, address++, get32(payload + at));
  return done();
}

static uint32_t read_words(const uint8_t *payload, uint32_t length) {
  if (length != 8 || !is_block(get32(payload), get32(payload + 4))) return REFUSED_MALFORMED;
  stop();
  frame_begin(REPLY_WORDS, board.sequence);
  uint32_t address = get32(payload);
  for (uint32_t left = get32(payload + 4); left > 0; left--) {
    frame_put32(hal_read(REGION_IMAGE, address++));
  }
  frame_end();
  return ACCEPTED;
}

static uint32_t commit(void) {
  stop();
  board.image = image_inspect(still_working);
  return board.image.window_length ? done() : REFUSED_BAD_IMAGE;
}

static bool has_image(const uint8_t *crc) {
  return board.image.window_length && board.image.crc == get32(crc);
}

static uint32_t convert(const uint8_t *payload, uint32_t length) {
  if (length < 8) return REFUSED_MALFORMED;
  if (!has_image(payload)) return REFUSED_OTHER_IMAGE;
  if (length != 8 + 2 * board.image.window_length) return REFUSED_MALFORMED;
  const uint32_t window = get32(payload + 4);
  if (board.path != PATH_STREAM || (board.image.fresh_rows && window != board.next_window)) {
    run(PATH_STREAM, window, 1);
  }
  const uint8_t *sample = payload + 8;
  for (; sample < payload + length && await(STATUS_CAN_SAMPLE); sample += 2) {
    set_register(REG_SAMPLE, get16(sample));
  }
  if (sample < payload + length || !await(STATUS_RESULT)) {
    stop();
    return REFUSED_STUCK;
  }
  send_measurement(REPLY_MEASUREMENT, board.sequence, window);
  return ACCEPTED;
}

static uint32_t start(const uint8_t *payload, uint32_t length) {
  if (length != 16) return REFUSED_MALFORMED;
  if (!has_image(payload)) return REFUSED_OTHER_IMAGE;
  const uint32_t period = get32(payload + 8);
  const uint32_t phase_cycles = get16(payload + 12), path = get16(payload + 14);
  if ((path != PATH_AD1 && path != PATH_EXTERNAL) || phase_cycles == 0 ||
      period < MIN_PERIOD_CYCLES << 8) {
    return REFUSED_MALFORMED;
  }
  board.next_window = get32(payload + 4);
  board.live_sequence = board.sequence;
  set_register(REG_PERIOD, period);
  run(path, board.next_window, phase_cycles);
  return done();
}

/* Gives ACCEPTED once it has replied, or else the reason for a refusal. */
static uint32_t handle(const struct frame *request) {
  switch (request->type) {
    case REQUEST_IDENTIFY:
      return identify();
    case REQUEST_WRITE:
      return write_words(request->payload, request->length);
    case REQUEST_READ:
      return read_words(request->payload, request->length);
    case REQUEST_COMMIT:
      return commit();
    case REQUEST_CONVERT:
      return convert(request->payload, request->length);
    case REQUEST_START:
      return start(request->payload, request->length);
    case REQUEST_STOP:
      stop();
      return done();
    default:
      return REFUSED_UNKNOWN;
  }
}

static void answer(const struct frame *request) {
  /* With the lines looped back, answering our own replies would never end. */
  if (request->type >= REPLY_IDENTITY) return;
  board.sequence = request->sequence;
  board.began_at = board.heartbeat_at = get_register(REG_CYCLES);
  const uint32_t refusal = handle(request);
  if (refusal != ACCEPTED) {
    frame_begin(REPLY_REFUSED, request->sequence);
    frame_put32(refusal);
    frame_end();
  }
}

static void serve_live_run(void) {
  if (status_has(STATUS_RESULT)) {
    const uint32_t window = get_register(REG_WINDOW);
    board.dropped_windows += window - board.next_window;
    send_measurement(NOTICE_MEASUREMENT, board.live_sequence, window);
  } else if (status_has(STATUS_LATE)) {
    stop();
    board.late_runs++;
    send_empty(NOTICE_LATE, board.live_sequence);
  }
}

void control_init(void) {
  __builtin_memset(&board, 0, sizeof board);
  /* Tables take a while to fill. */
  set_register(REG_LEDS, 1u << LED_BUSY);
  frame_init();
}

void control_poll(void) {
  struct frame request = {0};
  const enum frame_event event = frame_receive(&request);
  if (status_has(STATUS_OVERFLOW)) {
    set_register(REG_STATUS, 1u << STATUS_OVERFLOW);
    board.overflows++;
  }
  const bool busy = event != FRAME_IDLE || is_live();
  const bool fault = board.overflows | board.dropped_windows | board.late_runs;
  set_register(REG_LEDS, (uint32_t)busy << LED_BUSY | (uint32_t)fault << LED_FAULT);
  if (event == FRAME_DAMAGED) board.damaged_frames++;
  if (event == FRAME_READY) answer(&request);
  if (is_live()) serve_live_run();
}
