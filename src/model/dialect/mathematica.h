/* Mathematica's spellings: x'[t] == Sin[x[t]], lists of equations, f[u_] := and a -> 1. */
#pragma once

#include "model/syntax/source.h"

void mathematica_rewrite(Source *source);
