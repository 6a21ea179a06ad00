/* Turns samples into codes: the RTL in an FPGA, or the encoder on a microcontroller. */
#ifndef CONVERTER_H
#define CONVERTER_H

#include <stdbool.h>
#include <stdint.h>

struct run {
  uint32_t path;
  uint32_t first_window;
  uint32_t period; /* between live samples, in 1/256 cycles */
  uint32_t phase_cycles;
};

/* Bit p is set for each path p that it has. */
uint32_t converter_paths(void);

/* Takes the image in the image memory, whose CRC and sizes have been checked. It calls back during
 * long work. */
bool converter_prepare(void (*still_working)(void));

void converter_stop(void);
/* Only while it is stopped. */
void converter_start(const struct run *run);

/* The stream path's samples. */
bool converter_can_sample(void);
void converter_put(uint32_t sample);

/* One window's results are held until they are released. Windows that end meanwhile are dropped. */
bool converter_has_result(void);
uint32_t converter_window(void);
/* A lane's code, and above it the chip at which the lane saturated or 0xffff. */
uint32_t converter_result(uint32_t lane);
void converter_release(void);

/* A live sample came too early, and no more results will follow. */
bool converter_is_late(void);

#endif
