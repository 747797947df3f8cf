/* XPPAUT's arrays: x[1..9]' = -[j]*x[j-1] stands for nine lines. */
#pragma once

#include "model/syntax/source.h"

void arrays_rewrite(Source *source);
