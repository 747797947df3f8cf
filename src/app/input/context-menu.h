/* The menu of a place on a canvas. Private to this folder. */
#pragma once

#include "app/input/input.h"

void context_menu_show(Input *input, Point at);
