/* Every way to write a derivative, turned into primes. */
#pragma once

#include "model/syntax/source.h"

void derivatives_rewrite(Source *source);
