/* LaTeX's spellings: \dot{x}, \frac, Greek letters, subscripts and the frames around equations. */
#pragma once

#include "model/syntax/source.h"

void latex_rewrite(Source *source);
