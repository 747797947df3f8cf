/* Python's spellings: np.sin and its like, lambda, and a, b = 1, 2. */
#pragma once

#include "model/syntax/source.h"

void python_rewrite(Source *source);
