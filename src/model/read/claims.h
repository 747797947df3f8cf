/* The model's “always” and “never” lines. */
#pragma once

#include "model/read/reader.h"

bool claims_read(const Reader *reader);
