#include "converter.h"

#include "bus.h"
#include "protocol.h"

/* The converter needs this many to start afresh, and the ADC to end a conversion. */
enum { STOP_CYCLES = 64 };

uint32_t converter_paths(void) { return 1u << PATH_STREAM | 1u << PATH_AD1 | 1u << PATH_EXTERNAL; }

/* The RTL reads the image for itself at the start of each run. */
bool converter_prepare(void (*still_working)(void)) {
  (void)still_working;
  return true;
}

void converter_stop(void) {
  set_register(REG_RUN, 0);
  wait_cycles(STOP_CYCLES);
}

void converter_start(const struct run *run) {
  set_register(REG_WINDOW, run->first_window);
  set_register(REG_PERIOD, run->period);
  set_register(REG_PHASE, run->phase_cycles - 1);
  set_register(REG_RUN, run->path);
}

__attribute__((always_inline)) inline bool converter_can_sample(void) {
  return status_has(STATUS_CAN_SAMPLE);
}

void converter_put(uint32_t sample) { set_register(REG_SAMPLE, sample); }

bool converter_has_result(void) { return status_has(STATUS_RESULT); }

uint32_t converter_window(void) { return get_register(REG_WINDOW); }

uint32_t converter_result(uint32_t lane) { return bus_read(REGION_RESULTS, lane); }

void converter_release(void) { set_register(REG_STATUS, 1u << STATUS_RESULT); }

bool converter_is_late(void) { return status_has(STATUS_LATE); }
