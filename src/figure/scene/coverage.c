/* Shades a pixel by its distance from a line, or by the share of it that a rectangle has. */
#include "figure/scene/coverage.h"

#define FULL 255

/* A line that rises by less is level, and one that is shorter is a dot. In pixels. */
#define LEAST_STEP 1e-6

/* Below, lengths are in pixels, from the corner of the mask. */

Coverage *coverage_new(Rect extent, double pixel)
{
    Point corner = {floor(extent.left / pixel), floor(extent.top / pixel)};
    Rect bounds = {0, 0, ceil(extent.right / pixel) - corner.x,
                   ceil(extent.bottom / pixel) - corner.y};
    gsize stride = ((gsize)bounds.right + COVERAGE_BLOCK - 1) / COVERAGE_BLOCK * COVERAGE_BLOCK;
    Coverage *self = g_new(Coverage, 1);
    *self = (Coverage){pixel, corner, bounds, g_malloc0(stride * (gsize)bounds.bottom), stride};
    return self;
}

void coverage_free(Coverage *self)
{
    g_free(self->shades);
    g_free(self);
}

static Point to_pixels(const Coverage *self, Point at)
{
    return (Point){at.x / self->pixel - self->corner.x, at.y / self->pixel - self->corner.y};
}

/* The rows or the columns from `first` up to `end`. */
typedef struct {
    int first, end;
} Run;

/* Of `count`, those whose middles lie from lo to hi. */
static Run find_run(double lo, double hi, double count)
{
    return (Run){(int)CLAMP(lo + 0.5, 0, count), (int)CLAMP(hi + 0.5, 0, count)};
}

/* ---- Lines ---- */

typedef struct {
    Point from, way;
    float reach;   /* the distance at which the shade ends */
    float darkest; /* less than 1 for a line that is thinner than a pixel */
    float per_square;
} Line;

static void shade_line_row(const Line *line, guint8 *shades, int row, Run columns)
{
    float way_x = (float)line->way.x, way_y = (float)line->way.y;
    float left = (float)(0.5 - line->from.x), y = (float)(row + 0.5 - line->from.y);
    for (int column = columns.first; column < columns.end; column++) {
        float x = left + (float)column;
        float along = (x * way_x + y * way_y) * line->per_square;
        along = CLAMP(along, 0, 1);
        float off_x = x - along * way_x, off_y = y - along * way_y;
        float share = line->reach - sqrtf(off_x * off_x + off_y * off_y);
        int shade = (int)(FULL * MIN(share, line->darkest));
        shades[column] = (guint8)MAX(shades[column], shade);
    }
}

void coverage_stroke_line(Coverage *self, Point from, Point to, double width)
{
    double reach = (width / self->pixel + 1) / 2;
    from = to_pixels(self, from);
    to = to_pixels(self, to);
    if (!(rect_contains(self->bounds, from) && rect_contains(self->bounds, to)) &&
        !segment_clip(&from, &to, rect_grow(self->bounds, reach)))
        return;
    Point way = {to.x - from.x, to.y - from.y};
    double length = MAX(sqrt(way.x * way.x + way.y * way.y), LEAST_STEP);
    Line line = {from, way, (float)reach, (float)MIN(width / self->pixel, 1),
                 (float)(1 / (length * length))};

    bool is_level = fabs(way.y) < LEAST_STEP;
    double slope = is_level ? 0 : way.x / way.y;
    double spread = is_level ? INFINITY : reach * length / fabs(way.y);
    double left = MIN(from.x, to.x) - reach, right = MAX(from.x, to.x) + reach;
    Run rows = find_run(MIN(from.y, to.y) - reach, MAX(from.y, to.y) + reach, self->bounds.bottom);
    for (int row = rows.first; row < rows.end; row++) {
        double middle = from.x + (row + 0.5 - from.y) * slope;
        shade_line_row(
            &line, self->shades + row * self->stride, row,
            find_run(MAX(middle - spread, left), MIN(middle + spread, right), self->bounds.right));
    }
}

/* ---- Rectangles ---- */

/* How much of the row or column k lies from lo to hi. */
static double find_share(int k, double lo, double hi)
{
    double share = MIN(hi, k + 1) - MAX(lo, k);
    return MAX(share, 0);
}

static void shade_run(guint8 *shades, Run columns, double share, bool adds)
{
    guint8 shade = (guint8)(FULL * share + 0.5);
    for (int column = columns.first; column < columns.end; column++)
        shades[column] =
            adds ? MIN(shades[column], FULL - shade) + shade : MAX(shades[column], shade);
}

static void shade_rect(Coverage *self, Rect rect, bool adds)
{
    Point low = to_pixels(self, (Point){rect.left, rect.top});
    Point high = to_pixels(self, (Point){rect.right, rect.bottom});
    Run rows = find_run(low.y - 0.5, high.y + 0.5, self->bounds.bottom);
    Run columns = find_run(low.x - 0.5, high.x + 0.5, self->bounds.right);
    if (columns.first >= columns.end)
        return;
    int first = columns.first, last = columns.end - 1;
    double left = find_share(first, low.x, high.x), right = find_share(last, low.x, high.x);
    for (int row = rows.first; row < rows.end; row++) {
        guint8 *shades = self->shades + row * self->stride;
        double share = find_share(row, low.y, high.y);
        shade_run(shades, (Run){first, first + 1}, share * left, adds);
        shade_run(shades, (Run){first + 1, last}, share, adds);
        shade_run(shades, (Run){MAX(last, first + 1), last + 1}, share * right, adds);
    }
}

void coverage_stroke_rect(Coverage *self, Rect rect, double width)
{
    Rect sides[] = {{rect.left, rect.top, rect.right, rect.top},
                    {rect.left, rect.bottom, rect.right, rect.bottom},
                    {rect.left, rect.top, rect.left, rect.bottom},
                    {rect.right, rect.top, rect.right, rect.bottom}};
    for (gsize k = 0; k < G_N_ELEMENTS(sides); k++)
        shade_rect(self, rect_grow(sides[k], width / 2), false);
}

void coverage_fill_rect(Coverage *self, Rect rect)
{
    shade_rect(self, rect, true);
}

cairo_t *coverage_open_cairo(Coverage *self)
{
    cairo_surface_t *mask =
        cairo_image_surface_create_for_data(self->shades, CAIRO_FORMAT_A8, (int)self->bounds.right,
                                            (int)self->bounds.bottom, (int)self->stride);
    cairo_surface_set_device_scale(mask, 1 / self->pixel, 1 / self->pixel);
    cairo_surface_set_device_offset(mask, -self->corner.x, -self->corner.y);
    cairo_t *cr = cairo_create(mask);
    cairo_surface_destroy(mask);
    return cr;
}
