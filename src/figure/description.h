/* What a figure shows: its data, the view of them, and its page. */
#pragma once

#include "cover/outcome-map.h"
#include "cover/result.h"
#include "figure/data/focus.h"
#include "figure/scene/palette.h"
#include "figure/view/display-settings.h"
#include "figure/view/legend-place.h"
#include "figure/view/origin.h"
#include "figure/view/view.h"
#include "model/model.h"

/* Room for the label of an axis, in bytes. */
#define LABEL_SIZE 128

#define POINTS_PER_UNIT 0.75

/* A page's pixel, unless its resolution is chosen. */
#define PAGE_PIXEL 0.5

/* What is shown. It borrows all that it points to. */
typedef struct {
    Problem *problem;           /* gives the field, the initial box and the names */
    const Overrides *overrides; /* what the problem was read with; may be NULL */
    Result *result;             /* gives the proved layers; may be NULL */
    Result *pinned[MAX_PINS];   /* covers of the same run at other times; the unused are NULL */
    Result *check;              /* gives the verdicts and counterexamples; may be NULL */
    OutcomeMap *outcomes;       /* may be NULL */
    Focus focus;
    Range times; /* how far trajectories run, backward and forward from 0 */

    /* The same problem by another algorithm or method, for a second pane; may be NULL. */
    Result *compared, *compared_pinned[MAX_PINS];
} FigureData;

/* Which part of it is seen, and how. */
typedef struct {
    View region;
    Origin origin;  /* what the region measures from */
    Range space[3]; /* what the cube of a figure in space spans; the region is then of its shadow */
    Layers layers;
    DisplaySettings display;
} FigureView;

/* What it is drawn on. */
typedef struct {
    const Palette *palette;
    double width, height;
    double pixel;     /* the side of a device pixel on the page */
    double reduction; /* units of the page to a 96th of an inch; 0 counts as 1 */
    bool in_mm;       /* an SVG gives its size in millimetres */
    bool shows_equations, hides_guarantee; /* in the caption */
    const Rect *fixed_frame;               /* where the plot lies in an animation; otherwise NULL */

    bool is_compact; /* a small page: tight spacing, and a brief guarantee */
    bool shows_time_plots;
    bool is_second_pane; /* it shares the first one's vertical axis */
    LegendPlace legend_place;
    double least_top; /* the plot starts no higher, to be level with that of another page */
    double type_size, line_width;                  /* as chosen, in points; otherwise 0 */
    char x_label[LABEL_SIZE], y_label[LABEL_SIZE]; /* empty: the name of the variable */
} FigurePage;

typedef struct {
    FigureData data;
    FigureView view;
    FigurePage page;
} Figure;

/* Whether both give the same scene of the clipped layers. */
bool figure_equal(const Figure *a, const Figure *b);

/* The slices shown: the result's, then the pinned ones. */
guint figure_count_slices(const Figure *figure);
const Slice *figure_get_slice(const Figure *figure, guint index);

/* The index of the slice that is the `rank`th in time, from 0. */
guint figure_order_slices(const Figure *figure, guint rank);

/* The second pane of a comparison, as a figure of its own. */
Figure figure_compared(const Figure *figure);

/* The blank border of the page. */
double figure_margin(const Figure *figure);

/* The box that solutions start from: the shrunken one, if the algorithm shrinks it. */
void figure_initial_ranges(const Figure *figure, Range *box);
View figure_initial_box(const Figure *figure, Axes axes);

/* The time at which the direction field is taken: the latest, or in a backward run the earliest. */
double figure_field_time(const Figure *figure);

/* How long a stretch of the page comes out, in 96ths of an inch. */
double figure_printed_length(const Figure *figure, double length);

/* The side of the squares that an export merges small boxes onto, whatever its resolution. */
double figure_vector_pixel(const Figure *figure);
