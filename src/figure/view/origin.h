/* An exact point that a view measures from, so that it can show what doubles can't tell apart. */
#pragma once

#include "cover/result.h"
#include "figure/view/view.h"

#define ORIGIN_SIZE 640

/* Two exact decimals. All zero is no origin: the view then holds plain coordinates. */
typedef struct {
    char x[ORIGIN_SIZE], y[ORIGIN_SIZE];
} Origin;

bool origin_is_set(const Origin *origin);
bool origin_equal(const Origin *a, const Origin *b);

/* If the slice is too narrow to be drawn in doubles, sets an origin near it, sets `content` to its
 * hull as seen from there, and returns true. */
bool origin_choose(Origin *origin, const Slice *slice, Axes axes, View *content);

/* Drops the origin, and moves the view to match, if doubles can draw that view. */
void origin_drop_if_needless(Origin *origin, View *view);

/* What an axis measures, such as "x − 0.25". The caller frees it. */
char *origin_label(const char *name, const char *coordinate);

/* An origin made ready for measuring many boxes. */
typedef struct {
    bool is_set;
    mpq_t x, y;
    mpfr_t scratch;
} Ruler;

void ruler_init(Ruler *ruler, const Origin *origin);
void ruler_clear(Ruler *ruler);

/* The shadow of the box that starts at boxes->ranges[first], rounded outward. */
View ruler_measure(Ruler *ruler, Axes axes, const Boxes *boxes, gsize first, double time);

/* A slice's hull, as a list of one box that borrows from it. */
Boxes slice_hull(const Slice *slice);

/* The width of boxes->ranges[k], from its precise ends if it has them; rounded up. */
double boxes_width(const Boxes *boxes, gsize k);
