/* A part of the plane of two variables, in pixels. */
#pragma once

#include "flow/stage.h"

typedef struct {
    guint variables[2]; /* the lesser first */
    Range ranges[2];
    guint pixels[2];
} Screen;
