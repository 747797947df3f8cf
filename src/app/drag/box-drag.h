/* Drawing, moving and resizing the initial box, as edits of a model's text. It needs no GTK. */
#pragma once

#include "figure/view/view.h"

/* The sides of the box that the pointer holds. With none it draws a new box. */
typedef enum {
    GRIP_NONE = 0,
    GRIP_LEFT = 1 << 0,
    GRIP_RIGHT = 1 << 1,
    GRIP_TOP = 1 << 2,
    GRIP_BOTTOM = 1 << 3,
    GRIP_BODY = GRIP_LEFT | GRIP_RIGHT | GRIP_TOP | GRIP_BOTTOM,
} Grip;

/* A box is resized only along the axes on which it is at least this many pixels long. */
#define MIN_RESIZABLE 13.0

/* On any box of the page, and on the initial box. */
Grip grip_on_rect(Rect box, Point pointer);
Grip grip_at(const Problem *problem, const Plot *plot, Point pointer);

/* The problem's text after a drag between two points of the page. The numbers that it writes are
 * as short as the plot's pixels allow. The caller frees the result. */
char *drag_box(const Problem *problem, const Plot *plot, Grip grip, Point from, Point to);
