/* The protocol and control logic, request by request. */
#include <string.h>

#include "fake_board.h"
#include "frame.h"
#include "soc/registers.h"

enum {
  IMAGE_N = 6,
  IMAGE_CRC = 8,
  RUNNING = 9,
  OVERFLOWS,
  DAMAGED,
  DROPPED,
  LATE_RUNS,
  PATHS,
  STORED,
  RUN_SEQUENCE,
  RUN_PERIOD
};
enum { FIFO_BYTES = 5 };

static struct reply reply;

/* Gives the type of the reply, after any heartbeats. */
static uint8_t ask(uint8_t type, const void *payload, size_t length) {
  static uint32_t sequence = 0xc0dbc0d0;
  host_send(type, ++sequence, payload, length);
  do {
    CHECK(host_receive(&reply) && reply.sequence == sequence);
  } while (reply.type == NOTICE_BUSY);
  return reply.type;
}

static uint32_t field(size_t index) { return get32(reply.payload + 4 * index); }

static uint32_t identity(size_t index) {
  CHECK(ask(REQUEST_IDENTIFY, NULL, 0) == REPLY_IDENTITY);
  return field(index);
}

static bool refused(uint32_t reason, uint8_t type, const void *payload, size_t length) {
  return ask(type, payload, length) == REPLY_REFUSED && field(0) == reason;
}

/* Gives the image's CRC, or 0 if it is refused. */
static uint32_t load(uint32_t window_length, uint32_t lanes, bool fresh_rows) {
  uint32_t words[IMAGE_PAYLOAD_WORDS];
  image_payload(words, window_length, lanes, fresh_rows);
  CHECK(ask(REQUEST_WRITE, words, sizeof words) == REPLY_DONE);
  return ask(REQUEST_COMMIT, NULL, 0) == REPLY_DONE ? words[IMAGE_PAYLOAD_WORDS - 1] : 0;
}

static void words_read_back_up_to_the_end_of_memory(void) {
  const uint32_t last[] = {(1 << IMAGE_BITS) - 1, 0xdbc0dbc0, 7};
  CHECK(refused(REFUSED_MALFORMED, REQUEST_WRITE, last, 12));
  CHECK(refused(REFUSED_MALFORMED, REQUEST_WRITE, last, 7));
  CHECK(ask(REQUEST_WRITE, last, 8) == REPLY_DONE);
  CHECK(ask(REQUEST_READ, (uint32_t[]){last[0], 1}, 8) == REPLY_WORDS);
  CHECK(reply.length == 4 && field(0) == last[1]);
  CHECK(refused(REFUSED_MALFORMED, REQUEST_READ, (uint32_t[]){last[0], 2}, 8));
  CHECK(refused(REFUSED_MALFORMED, REQUEST_READ, (uint32_t[]){~0u, 2}, 8));
  CHECK(refused(REFUSED_MALFORMED, REQUEST_READ, (uint32_t[]){0, MAX_BLOCK_WORDS + 1}, 8));
}

static void only_a_whole_image_that_fits_is_taken(void) {
  CHECK(!load(1024, 257, false) && !load(1024, 129, true) && !load(1025, 1, false));
  CHECK(!load(8, 0, false) && !load(8, 513, false) && load(1024, 256, false));
  const uint32_t crc = load(1024, 128, true);
  CHECK(crc && identity(IMAGE_CRC) == crc && identity(IMAGE_N) == 1024);
  CHECK(ask(REQUEST_WRITE, (uint32_t[]){5, 1}, 8) == REPLY_DONE && identity(IMAGE_N) == 0);
  CHECK(refused(REFUSED_BAD_IMAGE, REQUEST_COMMIT, NULL, 0));
}

static void a_window_is_converted_only_for_its_own_image(void) {
  uint32_t window[] = {0, 77, 300 | 20 << 16};
  CHECK(refused(REFUSED_OTHER_IMAGE, REQUEST_CONVERT, window, 12));
  window[0] = load(2, 2, false) + 1;
  CHECK(refused(REFUSED_OTHER_IMAGE, REQUEST_CONVERT, window, 12));
  window[0]--;
  CHECK(refused(REFUSED_MALFORMED, REQUEST_CONVERT, window, 10));
  CHECK(ask(REQUEST_CONVERT, window, 12) == REPLY_MEASUREMENT && reply.length == 12);
  CHECK(field(0) == 77 && field(2) == (320 | 321 << 16));
  fake.saturated_at = 0;
  CHECK(ask(REQUEST_CONVERT, window, 12) == REPLY_MEASUREMENT && reply.length == 16);
  CHECK(field(3) == 0xffff && fake.starts == 1);
}

static void fresh_rows_restart_only_for_a_window_out_of_turn(void) {
  const uint32_t crc = load(2, 1, true), windows[] = {4, 5, 6, 5}, starts[] = {1, 1, 1, 2};
  for (size_t i = 0; i < 4; i++) {
    CHECK(ask(REQUEST_CONVERT, (uint32_t[]){crc, windows[i], 0}, 12) == REPLY_MEASUREMENT);
    CHECK(fake.starts == starts[i]);
  }
  CHECK(fake.window == 5);
}

static void a_stuck_converter_sends_heartbeats_and_is_given_up(void) {
  const uint32_t window[] = {load(2, 1, false), 0, 0};
  fake.stuck = true;
  host_send(REQUEST_CONVERT, 1, window, sizeof window);
  CHECK(host_receive(&reply) && reply.type == NOTICE_BUSY);
  while (reply.type == NOTICE_BUSY) CHECK(host_receive(&reply));
  CHECK(reply.type == REPLY_REFUSED && field(0) == REFUSED_STUCK && fake.path == 0);
}

static void a_live_run_counts_its_gaps_and_ends_when_late(void) {
  uint32_t start[] = {load(4, 2, false), 10, 5000 << 8, 24 | PATH_STREAM << 16};
  CHECK(refused(REFUSED_MALFORMED, REQUEST_START, start, 16));
  start[3] = 24 | PATH_EXTERNAL << 16;
  CHECK(ask(REQUEST_START, start, 16) == REPLY_DONE);
  const uint32_t sequence = reply.sequence;
  CHECK(fake.window == 10 && fake.period == start[2] && fake.phase == 23);
  CHECK(identity(RUNNING) == PATH_EXTERNAL);
  fake.window = 13;
  fake.result = fake.late = true;
  host_write(NULL, 0);
  CHECK(host_receive(&reply) && reply.type == NOTICE_MEASUREMENT && field(0) == 13);
  host_write(NULL, 0);
  CHECK(host_receive(&reply) && reply.type == NOTICE_LATE && reply.sequence == sequence);
  CHECK(identity(DROPPED) == 3 && identity(LATE_RUNS) == 1 && identity(RUNNING) == 0);
}

static void faults_are_latched_until_a_reset(void) {
  static const uint8_t zeros[5000];
  host_write(zeros, sizeof zeros);
  fake.overflow = true;
  CHECK(identity(OVERFLOWS) == 1 && identity(DAMAGED) == 1 && fake.leds >> LED_FAULT & 1);
  fake_reset();
  CHECK(identity(OVERFLOWS) == 0 && identity(DAMAGED) == 0 && !(fake.leds >> LED_FAULT & 1));
}

static void unknown_requests_are_refused_and_echoes_ignored(void) {
  static const uint8_t longest[MAX_PAYLOAD_BYTES + 1];
  CHECK(refused(REFUSED_UNKNOWN, 0x7f, longest, MAX_PAYLOAD_BYTES));
  host_send(REQUEST_IDENTIFY, 1, longest, sizeof longest);
  host_send(REPLY_REFUSED, 2, NULL, 0);
}

static void the_identity_has_the_hardwares_sizes(void) {
  CHECK(identity(FIFO_BYTES) == 4096 && identity(PATHS) == 0xe && identity(STORED) == STORED_NONE);
}

static void store_a_design(uint32_t address) {
  uint32_t words[IMAGE_PAYLOAD_WORDS];
  image_payload(words, 4, 2, false);
  uint32_t header[] = {0x524f5453,         1, words[IMAGE_PAYLOAD_WORDS - 1], 0, 5000 << 8,
                       1 | PATH_AD1 << 16, 0};
  header[6] = reference_crc(header + 1, 20);
  memcpy(fake_flash, header, sizeof header);
  memcpy(fake_flash + sizeof header, words + 1, sizeof words - 4);
  fake_flash_start = address;
}

static void a_stored_design_runs_from_either_place_until_a_host_replaces_it(void) {
  const uint32_t places[] = {STORE_ADDRESS_NEAR, STORE_ADDRESS_FAR};
  for (size_t place = 0; place < 2; place++) {
    store_a_design(places[place]);
    fake_reset();
    CHECK(fake.path == PATH_AD1 && fake.period == 5000 << 8);
    fake.result = true;
    host_write(NULL, 0);
    CHECK(host_receive(&reply) && reply.type == NOTICE_MEASUREMENT && reply.sequence == 0);
    CHECK(identity(STORED) == STORED_LOADED && identity(RUN_PERIOD) == 5000 << 8);
    CHECK(load(8, 1, false) && identity(STORED) == STORED_NONE && fake.path == 0);
  }
}

static void any_flipped_bit_in_a_stored_design_leaves_the_board_waiting(void) {
  for (size_t bit = 0; bit < 8 * FAKE_FLASH_BYTES; bit++) {
    store_a_design(STORE_ADDRESS_NEAR);
    fake_flash[bit / 8] ^= (uint8_t)(1u << bit % 8);
    fake_reset();
    while (host_receive(&reply)) CHECK(reply.type == NOTICE_BUSY);
    CHECK(identity(STORED) == (bit < 32 ? STORED_NONE : STORED_DAMAGED));
    CHECK(fake.starts == 0 && identity(IMAGE_N) == 0 && load(4, 2, false));
  }
}

int main(void) {
  void (*const tests[])(void) = {words_read_back_up_to_the_end_of_memory,
                                 only_a_whole_image_that_fits_is_taken,
                                 a_window_is_converted_only_for_its_own_image,
                                 fresh_rows_restart_only_for_a_window_out_of_turn,
                                 a_stuck_converter_sends_heartbeats_and_is_given_up,
                                 a_live_run_counts_its_gaps_and_ends_when_late,
                                 faults_are_latched_until_a_reset,
                                 unknown_requests_are_refused_and_echoes_ignored,
                                 the_identity_has_the_hardwares_sizes,
                                 a_stored_design_runs_from_either_place_until_a_host_replaces_it,
                                 any_flipped_bit_in_a_stored_design_leaves_the_board_waiting};
  const size_t count = sizeof tests / sizeof *tests;
  for (size_t test = 0; test < count; test++) {
    fake_flash_start = 0;
    fake_reset();
    tests[test]();
    CHECK(!host_receive(&reply));
  }
  printf("%zu firmware tests passed\n", count);
  return EXIT_SUCCESS;
}
