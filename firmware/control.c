#include "control.h"

#include "converter.h"
#include "frame.h"
#include "hal.h"
#include "image.h"
#include "protocol.h"
#include "store.h"

enum {
  STOPPED = 0,
  ACCEPTED = 0,

  HEARTBEAT_CYCLES = 1 << 19,
  /* Longer than the slowest valid image takes for a window. */
  STUCK_CYCLES = 1 << 29,
  NOT_SATURATED = 0xffff,
};

static struct {
  struct image image;
  struct run run;
  uint32_t stored;
  uint32_t next_window;
  uint32_t live_sequence;
  /* The request in hand. */
  uint32_t sequence, began_at, heartbeat_at;
  /* Only a reset clears these. */
  uint32_t overflows, damaged_frames, dropped_windows, late_runs;
} board;

static bool is_live(void) { return board.run.path > PATH_STREAM; }

static void send_empty(uint8_t type, uint32_t sequence) {
  frame_begin(type, sequence);
  frame_end();
}

static void still_working(void) {
  const uint32_t now = hal_cycles();
  if (now - board.heartbeat_at >= HEARTBEAT_CYCLES) {
    board.heartbeat_at = now;
    send_empty(NOTICE_BUSY, board.sequence);
  }
}

static bool await(bool (*condition)(void)) {
  while (!condition()) {
    still_working();
    if (board.heartbeat_at - board.began_at >= STUCK_CYCLES) return false;
  }
  return true;
}

static void stop(void) {
  converter_stop();
  board.run.path = STOPPED;
}

static void run(uint32_t path, uint32_t first_window, uint32_t period, uint32_t phase_cycles) {
  stop();
  board.run = (struct run){path, first_window, period, phase_cycles};
  board.next_window = first_window;
  converter_start(&board.run);
}

static void send_measurement(uint8_t type, uint32_t sequence, uint32_t window) {
  frame_begin(type, sequence);
  frame_put32(window);
  frame_put32(hal_cycles());
  uint32_t all_lanes = 0xffffffffu;
  for (uint32_t lane = 0; lane < board.image.lanes; lane++) {
    const uint32_t result = converter_result(lane);
    frame_put16(result);
    all_lanes &= result;
  }
  if (all_lanes >> 16 != NOT_SATURATED) {
    for (uint32_t lane = 0; lane < board.image.lanes; lane++) {
      frame_put16(converter_result(lane) >> 16);
    }
  }
  converter_release();
  frame_end();
  board.next_window = window + 1;
}

static uint32_t done(void) {
  send_empty(REPLY_DONE, board.sequence);
  return ACCEPTED;
}

static uint32_t identify(void) {
  const struct capacity capacity = hal_capacity();
  const uint32_t fields[] = {PROTOCOL_VERSION,
                             CLOCK_HZ,
                             capacity.image_words,
                             capacity.chip_words,
                             capacity.lanes,
                             capacity.receive_bytes,
                             board.image.window_length,
                             board.image.lanes,
                             board.image.crc,
                             board.run.path,
                             board.overflows,
                             board.damaged_frames,
                             board.dropped_windows,
                             board.late_runs,
                             converter_paths(),
                             board.stored,
                             board.live_sequence,
                             board.run.period,
                             board.run.phase_cycles};
  frame_begin(REPLY_IDENTITY, board.sequence);
  for (uint32_t at = 0; at < sizeof fields / sizeof *fields; at++) frame_put32(fields[at]);
  frame_end();
  return ACCEPTED;
}

static bool is_block(uint32_t address, uint32_t words) {
  return words <= MAX_BLOCK_WORDS && address <= hal_capacity().image_words - words;
}

static uint32_t write_words(const uint8_t *payload, uint32_t length) {
  if (length < 4 || length % 4 != 0 || !is_block(get32(payload), length / 4 - 1)) {
    return REFUSED_MALFORMED;
  }
  stop();
  board.image = (struct image){0};
  if (board.stored == STORED_LOADED) board.stored = STORED_NONE;
  uint32_t address = get32(payload);
  for (uint32_t at = 4; at < length; at += 4) hal_set_image_word(address++, get32(payload + at));
  return done();
}

static uint32_t read_words(const uint8_t *payload, uint32_t length) {
  if (length != 8 || !is_block(get32(payload), get32(payload + 4))) return REFUSED_MALFORMED;
  stop();
  frame_begin(REPLY_WORDS, board.sequence);
  uint32_t address = get32(payload);
  for (uint32_t left = get32(payload + 4); left > 0; left--) {
    frame_put32(hal_image_word(address++));
  }
  frame_end();
  return ACCEPTED;
}

static bool take_image(void) {
  stop();
  board.image = image_inspect(still_working);
  if (board.image.window_length && !converter_prepare(still_working))
    board.image = (struct image){0};
  return board.image.window_length;
}

static bool has_image(const uint8_t *crc) {
  return board.image.window_length && board.image.crc == get32(crc);
}

static uint32_t convert(const uint8_t *payload, uint32_t length) {
  if (length < 8) return REFUSED_MALFORMED;
  if (!has_image(payload)) return REFUSED_OTHER_IMAGE;
  if (length != 8 + 2 * board.image.window_length) return REFUSED_MALFORMED;
  const uint32_t window = get32(payload + 4);
  if (board.run.path != PATH_STREAM || (board.image.fresh_rows && window != board.next_window)) {
    run(PATH_STREAM, window, 0, 1);
  }
  const uint8_t *sample = payload + 8;
  for (; sample < payload + length && (converter_can_sample() || await(converter_can_sample));
       sample += 2) {
    converter_put(get16(sample));
  }
  if (sample < payload + length || !await(converter_has_result)) {
    stop();
    return REFUSED_STUCK;
  }
  send_measurement(REPLY_MEASUREMENT, board.sequence, window);
  return ACCEPTED;
}

/* Gives ACCEPTED once the run has begun, without a reply. */
static uint32_t begin_live_run(const uint8_t *payload) {
  if (!has_image(payload)) return REFUSED_OTHER_IMAGE;
  const uint32_t period = get32(payload + 8);
  const uint32_t phase_cycles = get16(payload + 12), path = get16(payload + 14);
  if ((path != PATH_AD1 && path != PATH_EXTERNAL) || !(converter_paths() >> path & 1) ||
      phase_cycles == 0 || period < MIN_PERIOD_CYCLES << 8) {
    return REFUSED_MALFORMED;
  }
  board.live_sequence = board.sequence;
  run(path, get32(payload + 4), period, phase_cycles);
  return ACCEPTED;
}

static uint32_t start(const uint8_t *payload, uint32_t length) {
  const uint32_t refusal =
      length == START_PAYLOAD_BYTES ? begin_live_run(payload) : REFUSED_MALFORMED;
  return refusal == ACCEPTED ? done() : refusal;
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
      return take_image() ? done() : REFUSED_BAD_IMAGE;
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
  board.began_at = board.heartbeat_at = hal_cycles();
  const uint32_t refusal = handle(request);
  if (refusal != ACCEPTED) {
    frame_begin(REPLY_REFUSED, request->sequence);
    frame_put32(refusal);
    frame_end();
  }
}

static void serve_live_run(void) {
  if (converter_has_result()) {
    const uint32_t window = converter_window();
    board.dropped_windows += window - board.next_window;
    send_measurement(NOTICE_MEASUREMENT, board.live_sequence, window);
  } else if (converter_is_late()) {
    stop();
    board.late_runs++;
    send_empty(NOTICE_LATE, board.live_sequence);
  }
}

static void boot(void) {
  uint8_t payload[START_PAYLOAD_BYTES];
  board.stored = store_load(payload, still_working);
  if (board.stored == STORED_LOADED && (!take_image() || begin_live_run(payload) != ACCEPTED)) {
    board.stored = STORED_DAMAGED;
    board.image = (struct image){0};
  }
}

void control_init(void) {
  __builtin_memset(&board, 0, sizeof board);
  /* Tables take a while to fill. */
  hal_show(true, false);
  frame_init();
  board.heartbeat_at = hal_cycles();
  boot();
}

bool control_poll(void) {
  struct frame request = {0};
  const enum frame_event event = frame_receive(&request);
  if (hal_take_overflow()) board.overflows++;
  hal_show(event != FRAME_IDLE || is_live(), board.overflows || board.dropped_windows ||
                                                 board.late_runs || board.stored == STORED_DAMAGED);
  if (event == FRAME_DAMAGED) board.damaged_frames++;
  if (event == FRAME_READY) answer(&request);
  if (is_live()) serve_live_run();
  return event != FRAME_IDLE;
}
