/* Answers the host's requests and runs the converter. */
#ifndef CONTROL_H
#define CONTROL_H

void control_init(void);

/* Does whatever is waiting: at most one request and one live window. */
void control_poll(void);

#endif
