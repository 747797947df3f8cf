/* Decides a problem's claims, in each direction of time and with as many bits as help. */
#pragma once

#include "cover/job.h"
#include "cover/outcome-map.h"
#include "cover/result.h"

/* A result with a finding for each claim, and no cover. */
Result *check_claims(Problem *problem, const Job *job);

OutcomeMap *check_pixels(Problem *problem, const Job *job, PixelGrid grid);
