/* Turns Ctrl-C and SIGTERM into a cancellation, so that no file is left half written. */
#pragma once

#include "cover/monitor.h"

/* From now on those signals cancel `monitor`, which must live until interrupt_release(). */
void interrupt_catch(Monitor *monitor);

/* Gives the signals their usual effect again. If one came meanwhile, the program now ends by it,
 * which tells a calling shell to stop as well. */
void interrupt_release(void);
