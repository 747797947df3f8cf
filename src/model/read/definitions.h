/* Filling an outline from the model's lines. */
#pragma once

#include "model/read/outline.h"

bool definitions_read(Outline *outline, GError **error);
