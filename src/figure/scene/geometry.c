/* Joins, measures and clips rectangles and segments. */
#include "figure/scene/geometry.h"

#include <glib.h>

bool point_equal(Point a, Point b)
{
    return a.x == b.x && a.y == b.y;
}

double point_distance(Point a, Point b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

Point point_heading(Point from, Point to)
{
    double length = point_distance(from, to);
    return (Point){(to.x - from.x) / length, (to.y - from.y) / length};
}

bool rect_equal(Rect a, Rect b)
{
    return a.left == b.left && a.top == b.top && a.right == b.right && a.bottom == b.bottom;
}

Rect rect_around(Point centre, double radius)
{
    return (Rect){centre.x - radius, centre.y - radius, centre.x + radius, centre.y + radius};
}

Rect rect_join(Rect a, Rect b)
{
    return (Rect){MIN(a.left, b.left), MIN(a.top, b.top), MAX(a.right, b.right),
                  MAX(a.bottom, b.bottom)};
}

double rect_distance(Rect rect, Point point)
{
    double across = MAX(rect.left - point.x, point.x - rect.right);
    double down = MAX(rect.top - point.y, point.y - rect.bottom);
    return MAX(0, MAX(across, down));
}

double rect_width(Rect rect)
{
    return rect.right - rect.left;
}

double rect_height(Rect rect)
{
    return rect.bottom - rect.top;
}

Point rect_centre(Rect rect)
{
    return (Point){(rect.left + rect.right) / 2, (rect.top + rect.bottom) / 2};
}

Rect rect_grow(Rect rect, double margin)
{
    return (Rect){rect.left - margin, rect.top - margin, rect.right + margin, rect.bottom + margin};
}

Rect rect_shift(Rect rect, Point by)
{
    return (Rect){rect.left + by.x, rect.top + by.y, rect.right + by.x, rect.bottom + by.y};
}

bool rect_contains(Rect rect, Point point)
{
    return point.x >= rect.left && point.x <= rect.right && point.y >= rect.top &&
           point.y <= rect.bottom;
}

Rect rect_place(Rect room, Point size, Point at)
{
    double left = round(room.left + at.x * (rect_width(room) - size.x));
    double top = round(room.top + at.y * (rect_height(room) - size.y));
    return (Rect){left, top, left + size.x, top + size.y};
}

bool rect_clip(Rect *rect, Rect bounds)
{
    bool touches = rect->left <= bounds.right && rect->right >= bounds.left &&
                   rect->top <= bounds.bottom && rect->bottom >= bounds.top;
    if (touches)
        *rect = (Rect){MAX(rect->left, bounds.left), MAX(rect->top, bounds.top),
                       MIN(rect->right, bounds.right), MIN(rect->bottom, bounds.bottom)};
    return touches;
}

/* Keeps the part of a segment with lo ≤ x ≤ hi. */
static bool clip_to_strip(Point *from, Point *to, double lo, double hi)
{
    if (MAX(from->x, to->x) < lo || MIN(from->x, to->x) > hi)
        return false;

    Point *ends[] = {from, to};
    for (int i = 0; i < 2; i++) {
        Point *end = ends[i];
        Point other = *ends[1 - i];
        double x = CLAMP(end->x, lo, hi);
        if (x != end->x)
            *end = (Point){x, other.y + (end->y - other.y) * ((x - other.x) / (end->x - other.x))};
    }
    return true;
}

static Point transpose(Point point)
{
    return (Point){point.y, point.x};
}

bool segment_clip(Point *from, Point *to, Rect bounds)
{
    if (!isfinite(to->x - from->x) || !isfinite(to->y - from->y) ||
        !clip_to_strip(from, to, bounds.left, bounds.right))
        return false;

    Point a = transpose(*from);
    Point b = transpose(*to);
    if (!clip_to_strip(&a, &b, bounds.top, bounds.bottom))
        return false;
    *from = transpose(a);
    *to = transpose(b);
    return true;
}
