/* A progress bar on standard error, if that is a terminal and the run is long. */
#pragma once

#include "cover/monitor.h"

/* Follows `monitor`, which must live until progress_hide(). A program may call this once. */
void progress_show(Monitor *monitor);

/* Erases the bar for good. Any thread may call this, at any time. */
void progress_hide(void);
