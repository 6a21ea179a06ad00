/* Paces the ADC with the SysTick timer, which counts an eighth of the core's clock: CLOCK_HZ. Each
 * tick takes the result of the tick before and starts the next conversion, so none waits. */
#include "nucleo.h"
#include "stm32f411.h"

enum { MID_SCALE = 2048, TO_16_BITS = 16 };

static volatile uint32_t period_256ths, fraction;
static volatile bool converting;

/* The fraction keeps the mean rate true, with a cycle of jitter. */
static void plan_a_period(void) {
  const uint32_t carried = fraction + (period_256ths & 0xff);
  SYST_RVR = (period_256ths >> 8) + (carried >> 8) - 1;
  fraction = carried & 0xff;
}

void sampler_start(uint32_t period) {
  period_256ths = period;
  fraction = 0;
  converting = false;
  plan_a_period();
  SYST_CVR = 0;
  SYST_CSR = SYST_CSR_ENABLE | SYST_CSR_TICKINT;
}

void sampler_stop(void) {
  SYST_CSR = 0;
  SCB_ICSR = SCB_ICSR_PENDSTCLR;
}

void sampler_interrupt(void) {
  const int32_t code = converting ? (int32_t)ADC1_DR : 0;
  ADC1_CR2 = ADC_CR2_ADON | ADC_CR2_SWSTART;
  plan_a_period();
  if (converting) converter_take((int16_t)((code - MID_SCALE) * TO_16_BITS));
  converting = true;
}
