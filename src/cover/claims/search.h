/* Decides claims: refines the cells of B₀ for as long as one leaves a claim in question. */
#pragma once

#include "cover/claims/inquiry.h"
#include "number/precision.h"

/* Answers each inquiry, of which only the claim is set, and adds its effort to the statistics. */
void search_run(const Job *job, Direction direction, Inquiry *inquiries, guint count, Stats *stats)
    PER_PRECISION(search_run);
