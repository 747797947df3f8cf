/* Putting what the command line sets in the place of the model's own values. */
#pragma once

#include "model/overrides.h"
#include "model/read/outline.h"

/* The outline's text no longer changes after this. */
bool override_apply(Outline *outline, const Overrides *overrides, GError **error);
