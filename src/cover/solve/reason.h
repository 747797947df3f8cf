/* Says in plain words why a run stopped. */
#pragma once

#include "cover/cell/bundle-summary.h"
#include "cover/claims/inquiry.h"

/* One or two sentences, translated. The caller frees them. */
char *reason_describe(const Stop *stop, const Job *job, guint bits, bool backward);

/* The same for a claim that is undecided, with how far it is proved. */
char *reason_describe_doubt(const Inquiry *inquiry, const Job *job, guint bits, bool backward);
