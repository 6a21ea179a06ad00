/* Answers the host's requests and runs the converter. */
#ifndef CONTROL_H
#define CONTROL_H

#include <stdbool.h>

/* Also starts the standalone design, if the flash has a sound one. */
void control_init(void);

/* Does whatever is waiting: at most one request and one live window. False if no byte had
 * come from the host. */
bool control_poll(void);

#endif
