/* The converter in software. One window is encoded while the next one's samples come in. */
#include "converter.h"

#include <stdatomic.h>

#include "nucleo.h"
#include "protocol.h"
#include "rakeness_encoder.h"

/* The chips that the capacity allows, and up to a word more for the end of each row. */
enum { ROW_WORDS = CHIP_WORDS / 2 + RAKENESS_MAX_LANES };

static struct rakeness_encoder encoder;
static uint32_t rows[ROW_WORDS]; /* all the fixed rows, or one fresh row */
static struct rakeness_result results[RAKENESS_MAX_LANES];
static uint32_t lanes_done;

/* The sampler's interrupt owns these, but for the full window while there is one. */
static int16_t samples[2][RAKENESS_MAX_WINDOW_LENGTH];
static uint32_t filling, filled, filling_window, full_window;
static atomic_bool full;

uint32_t converter_paths(void) { return 1u << PATH_STREAM | 1u << PATH_AD1; }

static uint32_t *row_of(uint32_t lane) {
  return rows + (encoder.fresh_rows ? 0 : lane * RAKENESS_ROW_WORDS(encoder.window_length));
}

bool converter_prepare(void (*still_working)(void)) {
  if (!rakeness_open(&encoder, image_memory, IMAGE_WORDS)) return false;
  for (uint32_t lane = 0; lane < encoder.lanes && !encoder.fresh_rows; lane++) {
    rakeness_row(&encoder, 0, lane, row_of(lane));
    still_working();
  }
  return true;
}

void converter_stop(void) {
  sampler_stop();
  converter_release();
}

void converter_start(const struct run *run) {
  filled = 0;
  filling_window = run->first_window;
  atomic_signal_fence(memory_order_seq_cst);
  if (run->path == PATH_AD1) sampler_start(run->period);
}

void converter_take(int16_t sample) {
  samples[filling][filled++] = sample;
  if (filled < encoder.window_length) return;
  if (!full) {
    full_window = filling_window;
    filling ^= 1;
    full = true;
  }
  filled = 0;
  filling_window++;
}

bool converter_can_sample(void) { return true; }

void converter_put(uint32_t sample) { converter_take((int16_t)sample); }

bool converter_has_work(void) { return full; }

/* Each call encodes one more lane, so that the host is served meanwhile. */
bool converter_has_result(void) {
  if (full && lanes_done < encoder.lanes) {
    uint32_t *row = row_of(lanes_done);
    if (encoder.fresh_rows) rakeness_row(&encoder, full_window, lanes_done, row);
    results[lanes_done++] = rakeness_integrate(&encoder, row, samples[filling ^ 1]);
  }
  return lanes_done == encoder.lanes;
}

uint32_t converter_window(void) { return full_window; }

uint32_t converter_result(uint32_t lane) {
  return (uint32_t)(uint16_t)results[lane].saturated_at << 16 | (uint16_t)results[lane].code;
}

void converter_release(void) {
  lanes_done = 0;
  full = false;
}

/* A window that comes too early is dropped, and the run goes on. */
bool converter_is_late(void) { return false; }
