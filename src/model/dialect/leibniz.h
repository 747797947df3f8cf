/* Leibniz's forms, such as dy/dx, d²x/dt² and d/dt[x], and the variable that they are taken by. */
#pragma once

#include "model/syntax/source.h"

void leibniz_rewrite(Source *source);
