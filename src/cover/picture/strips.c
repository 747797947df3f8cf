/* Lists the curves around each strip, traces them on the threads, and closes them. */
#include "cover/picture/strips.h"

#include "cover/lattice/contour.h"
#include "cover/picture/trace-curve.h"

/* An exit that is not sure is followed like a point, if it is no longer than this. */
#define LONGEST_UNSURE (256 * EXIT_GRAIN)

/* The trajectory from a piece, or the image of an exit. */
typedef struct {
    Extent piece[2];
    const Exit *exit; /* NULL for a trajectory */
    GArray *polygon;
    bool is_traced;
} Border;

/* Indices of the borders of a sure exit. */
typedef struct {
    guint sides[2], image;
    int sign; /* 1 if the exit runs anticlockwise round B₀ */
} Strip;

typedef struct {
    Tracing tracing;
    GArray *exits, *borders, *strips;
} Strips;

static Border *get_border(const Strips *self, guint index)
{
    return &g_array_index(self->borders, Border, index);
}

static void border_clear(gpointer border)
{
    g_array_unref(((Border *)border)->polygon);
}

static guint add_border(Strips *self, const Extent *piece, const Exit *exit)
{
    Border border = {{piece[0], piece[1]}, exit, polygon_new(), false};
    g_array_append_val(self->borders, border);
    return self->borders->len - 1;
}

/* The trajectory of a piece, which may be listed already as part of another. */
static guint find_trajectory(Strips *self, const Extent *piece)
{
    for (guint k = 0; k < self->borders->len; k++) {
        const Border *border = get_border(self, k);
        bool holds = border->exit == NULL;
        for (guint i = 0; i < 2; i++)
            holds &= border->piece[i].lo <= piece[i].lo && piece[i].hi <= border->piece[i].hi;
        if (holds)
            return k;
    }
    return add_border(self, piece, NULL);
}

static void add_strip(Strips *self, const Exit *exit)
{
    bool is_high = exit->piece[!exit->along].lo > 0;
    Strip strip = {.image = add_border(self, exit->piece, exit),
                   .sign = (exit->along == 1) == is_high ? 1 : -1};
    for (guint which = 0; which < 2; which++) {
        Extent end[] = {exit->piece[0], exit->piece[1]};
        end[exit->along].lo = end[exit->along].hi =
            which == 0 ? exit->piece[exit->along].lo : exit->piece[exit->along].hi;
        strip.sides[which] = find_trajectory(self, end);
    }
    g_array_append_val(self->strips, strip);
}

static bool list_borders(Strips *self)
{
    const Exit *first = (const Exit *)self->exits->data, *end = first + self->exits->len;
    for (const Exit *exit = first; exit < end; exit++) {
        if (!exit->is_sure && extent_length(exit->piece[exit->along]) > LONGEST_UNSURE)
            return false;
        if (!exit->is_sure)
            find_trajectory(self, exit->piece);
    }
    for (const Exit *exit = first; exit < end; exit++)
        if (exit->is_sure)
            add_strip(self, exit);
    return true;
}

static void trace_border(gsize k, gpointer data)
{
    const Strips *self = data;
    Border *border = get_border(self, k);
    border->is_traced = border->exit != NULL
                            ? trace_image(border->polygon, &self->tracing, border->exit)
                            : trace_trajectory(border->polygon, &self->tracing, border->piece);
}

static Corner get_end(const Strips *self, guint index, bool is_last)
{
    const GArray *polygon = get_border(self, index)->polygon;
    return g_array_index(polygon, Corner, is_last ? polygon->len - 1 : 0);
}

/* Round a strip: along the exit, out from its end, back along the image, and back to its start.
 * `signs` counts how often each border is passed. */
static void link_strip(const Strips *self, const Strip *strip, Contour *contour, int *signs)
{
    guint start = strip->sides[0], end = strip->sides[1];
    Corner links[][2] = {{get_end(self, start, false), get_end(self, end, false)},
                         {get_end(self, end, true), get_end(self, strip->image, true)},
                         {get_end(self, strip->image, false), get_end(self, start, true)}};
    for (guint k = 0; k < G_N_ELEMENTS(links); k++)
        contour_add_link(contour, links[k][0], links[k][1], strip->sign);
    signs[end] += strip->sign;
    signs[strip->image] -= strip->sign;
    signs[start] -= strip->sign;
}

static bool fill_strips(const Strips *self, Raster *picture)
{
    for (guint k = 0; k < self->borders->len; k++)
        if (!get_border(self, k)->is_traced)
            return false;
    g_autoptr(Contour) contour = contour_new(raster_get_lattice(picture));
    g_autofree int *signs = g_new0(int, self->borders->len + 1);
    for (guint k = 0; k < self->strips->len; k++)
        link_strip(self, &g_array_index(self->strips, Strip, k), contour, signs);
    for (guint k = 0; k < self->borders->len; k++)
        contour_add_polygon(contour, get_border(self, k)->polygon, signs[k]);
    contour_fill(contour);
    return true;
}

bool strips_paint(Raster *picture, const Stretch *stretch, const Job *job)
{
    const Setup *setup = stretch->bundle->setup;
    g_autoptr(GArray) exits =
        setup->method == METHOD_POLYNOMIAL && setup->algorithm->splits ? exits_find(setup) : NULL;
    g_autoptr(GArray) borders = g_array_new(FALSE, FALSE, sizeof(Border));
    g_autoptr(GArray) strips = g_array_new(FALSE, FALSE, sizeof(Strip));
    g_array_set_clear_func(borders, border_clear);
    Strips self = {{stretch, picture, job}, exits, borders, strips};
    if (exits == NULL || !list_borders(&self))
        return false;
    job_for_each(job, borders->len, trace_border, &self);
    return fill_strips(&self, picture);
}
