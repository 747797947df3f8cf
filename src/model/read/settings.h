/* The problem's start, its times, ε and the point p₀. */
#pragma once

#include "model/read/reader.h"

/* Reads t0. This comes before any formula with t in it is expanded. */
bool settings_read_start(const Reader *reader);

/* Reads the others, once the variables are complete. */
bool settings_read(const Reader *reader);
