/* Says in plain words why a run stopped. */
#pragma once

#include "cover/cell/bundle-summary.h"

/* One or two sentences, translated. The caller frees them. */
char *reason_describe(const Stop *stop, const Job *job, guint bits, bool backward);
