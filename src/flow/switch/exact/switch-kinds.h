/* Finds the switches of a problem, and the kind of each. */
#pragma once

#include "flow/switch/exact/switches.h"

/* It borrows the problem. NULL if the equations use no switch. With `starts_in_box`, it may rely on
 * every solution starting in B₀ exactly as typed. */
Switches *switches_new(const Problem *problem, bool starts_in_box);
