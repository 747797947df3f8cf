/* MATLAB's spellings: % comments, .* and its like, ... and f = @(u). */
#pragma once

#include "model/syntax/source.h"

void matlab_rewrite(Source *source);
