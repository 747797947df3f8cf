/* Makes Ctrl-C, SIGTERM and SIGHUP end the program at once, with no file left half written. */
#pragma once

/* Call this before any thread starts. The program ends by the signal that it got, which tells a
 * calling shell to stop as well. */
void interrupt_watch(void);
