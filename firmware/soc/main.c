#include "control.h"

int main(void) {
  control_init();
  for (;;) control_poll();
}
