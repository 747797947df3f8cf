/* The precisions for which an engine is built. */
#pragma once

#include "cover/run/engine.h"

/* The engine of the least precision that has at least `bits`, or else of the greatest. */
const Engine *engine_for(guint bits);
