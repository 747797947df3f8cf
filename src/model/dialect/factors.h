/* A factor that touches its derivative, as the m of mx'' + kx = 0 does. */
#pragma once

#include "model/syntax/source.h"

void factors_rewrite(Source *source);
