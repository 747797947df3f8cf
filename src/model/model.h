/* The front door: from a model's text to a checked problem. */
#pragma once

#include "model/encoding.h"
#include "model/error.h"
#include "model/overrides.h"
#include "model/problem.h"

/* Reads and checks a model. `overrides` may be NULL. On failure the error's message is the cause
 * alone, with the mend where one is known. */
Problem *model_read(const char *text, const Overrides *overrides, GError **error);
