/* Feeds the firmware requests that are nearly right, damaged frames and noise. The fake board
 * checks every access and every frame sent. Takes a seed and a number of rounds as arguments. */
#include "fake_board.h"

enum { MAX_WORDS = MAX_PAYLOAD_BYTES / 4 + 8 };

static uint64_t state;
static uint32_t words[MAX_WORDS], image_crc, window_length;
static uint32_t frames_seen[256];

static uint32_t below(uint32_t limit) {
  state = state * 6364136223846793005u + 1442695040888963407u;
  return (uint32_t)((state >> 32) * limit >> 32);
}

/* Mostly a value at an edge. */
static uint32_t awkward(void) {
  return below(4) ? (below(8) ? 1u << below(32) : 0) + below(3) - 1 : below(~0u);
}

/* Makes a valid request of this type in words, and gives its length in bytes. */
static size_t valid_request(uint8_t type) {
  for (size_t at = 0; at < 8; at++) words[at] = below(300);
  switch (type) {
    case REQUEST_WRITE:
      window_length = below(20) ? 2 + below(30) : 1020 + below(8);
      image_payload(words, window_length, below(20) ? 1 + below(9) : below(520), below(2));
      image_crc = words[IMAGE_PAYLOAD_WORDS - 1];
      return 4 * IMAGE_PAYLOAD_WORDS;
    case REQUEST_CONVERT:
      words[0] = image_crc;
      return 8 + 2 * window_length;
    case REQUEST_START:
      words[0] = image_crc;
      words[2] <<= 12;
      words[3] |= (PATH_AD1 + below(2)) << 16;
      return 16;
    default:
      return 8;
  }
}

/* Gives the number of replies to this sequence number. */
static uint32_t drain(uint32_t sequence) {
  static struct reply reply;
  uint32_t replies = 0;
  while (host_receive(&reply)) {
    frames_seen[reply.type]++;
    replies += reply.sequence == sequence && reply.type < NOTICE_BUSY;
  }
  return replies;
}

static void play_round(uint32_t sequence) {
  static uint8_t line[16 * MAX_WORDS];
  const uint8_t type = (uint8_t)(below(30) ? 1 + below(REQUEST_STOP) : below(256));
  size_t length = valid_request(type);
  if (!below(4)) words[below(IMAGE_PAYLOAD_WORDS)] = awkward();
  if (!below(8)) length = below(8) ? below(24) : below(sizeof words);
  const size_t count = encode_frame(line, type, sequence, words, length);
  if (below(5)) {
    /* Whatever came before, a whole request gets exactly one reply. */
    host_write(line, count);
    CHECK(drain(sequence) == (type < REPLY_IDENTITY && length <= MAX_PAYLOAD_BYTES));
  } else {
    const size_t at = 1 + below((uint32_t)count - 2);
    const uint8_t specials[] = {0, SLIP_END, SLIP_ESCAPE, (uint8_t)below(256)};
    const size_t run = below(4) ? 1 : 1 + below(3000);
    for (size_t i = 0; i < run; i++) line[at + i] = specials[below(4)];
    host_write(line, below(2) ? count : at + run);
    CHECK(drain(sequence) <= 1);
  }
}

int main(int argc, char **argv) {
  state = argc > 1 ? strtoull(argv[1], NULL, 0) : 1;
  const uint32_t rounds = argc > 2 ? (uint32_t)strtoul(argv[2], NULL, 0) : 100000;
  fake_reset();
  for (uint32_t round = 1; round <= rounds; round++) {
    if (!below(2000)) fake_reset();
    fake.saturated_at = below(2) ? 0xffff : below(1024);
    fake.overflow = !below(100);
    if (fake.path > PATH_STREAM) {
      fake.window += below(3);
      fake.result = below(2);
      fake.late = !below(10);
    }
    play_round(round);
  }
  /* A fuzzer that never gets past the checks would prove little. */
  for (int type = REPLY_IDENTITY; type <= REPLY_REFUSED; type++) CHECK(frames_seen[type] > 0);
  CHECK(frames_seen[NOTICE_MEASUREMENT] > 0 && frames_seen[NOTICE_LATE] > 0);
  printf("%u rounds of fuzzing passed, with %u windows converted\n", rounds,
         frames_seen[REPLY_MEASUREMENT]);
  return EXIT_SUCCESS;
}
