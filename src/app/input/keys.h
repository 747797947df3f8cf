/* The keys that act where a canvas has the focus. Private to this folder. */
#pragma once

#include "app/input/input.h"

void keys_attach(Input *input);
