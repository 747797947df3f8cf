/* Newton's dots, as in ẋ and θ̈. */
#pragma once

#include "model/syntax/source.h"

void dots_rewrite(Source *source);
