/* Points and rectangles on the page. One unit is a CSS pixel, and y grows downward. */
#pragma once

#include <math.h>
#include <stdbool.h>

typedef struct {
    double x, y;
} Point;

typedef struct {
    double left, top, right, bottom;
} Rect;

/* Joined with any rectangle, it gives that rectangle. */
#define RECT_EMPTY ((Rect){INFINITY, INFINITY, -INFINITY, -INFINITY})

bool point_equal(Point a, Point b);
double point_distance(Point a, Point b);

/* from + times·step. */
static inline Point point_step(Point from, Point step, double times)
{
    return (Point){from.x + times * step.x, from.y + times * step.y};
}

/* The step of length 1 toward `to`. Not finite if the two are the same. */
Point point_heading(Point from, Point to);

bool rect_equal(Rect a, Rect b);
Rect rect_around(Point centre, double radius);
Rect rect_join(Rect a, Rect b);

/* 0 for a point inside. */
double rect_distance(Rect rect, Point point);

double rect_width(Rect rect);
double rect_height(Rect rect);
Point rect_centre(Rect rect);
Rect rect_grow(Rect rect, double margin);
Rect rect_shift(Rect rect, Point by);
bool rect_contains(Rect rect, Point point);

/* A rectangle of `size` in `room`, from (0, 0) at the top left to (1, 1), on whole units. */
Rect rect_place(Rect room, Point size, Point at);

/* Cuts a rectangle down to `bounds`. Returns false if the two don't even touch. */
bool rect_clip(Rect *rect, Rect bounds);

/* Cuts a segment down to `bounds`. Returns false if it misses them or is not finite. */
bool segment_clip(Point *from, Point *to, Rect bounds);
