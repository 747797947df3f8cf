/* A figure says what to draw. The window and every export turn it into one and the same scene. */
#pragma once

#include "cover/result.h"
#include "figure/data/focus.h"
#include "figure/scene/palette.h"
#include "figure/view/display-settings.h"
#include "figure/view/origin.h"
#include "figure/view/view.h"
#include "model/model.h"

/* It borrows all that it points to. */
typedef struct Figure {
    Problem *problem;           /* gives the field, the initial box and the names */
    const Overrides *overrides; /* what the problem was read with; may be NULL */
    Result *result;             /* gives the proved layers; may be NULL */
    Result *pinned[MAX_PINS];   /* covers of the same run at other times; the unused are NULL */
    Focus focus;
    Range times; /* how far trajectories run, backward and forward from 0 */
    View view;
    Origin origin;  /* what the view measures from */
    Range space[3]; /* what the cube of a solid figure spans; the view is then of its shadow */
    Layers layers;
    Looks looks;
    const Palette *palette;
    double width, height; /* of the page */
    double pixel;         /* the side of a device pixel on the page */
    double reduction;     /* units of the page to a 96th of an inch; 0 counts as 1 */
    bool in_mm;           /* an SVG gives its size in millimetres */
    bool shows_equations, hides_guarantee; /* in the caption */
    const Rect *fixed_frame;               /* where the plot lies in an animation; otherwise NULL */
} Figure;

/* Sets the layers and the looks as the problem's settings ask, less what can't be drawn with the
 * figure's result, focus and origin. */
void figure_read_settings(Figure *figure);

/* Whether equilibria are looked for: in a planar field that does not depend on time. */
bool figure_has_equilibria(const Problem *problem);

/* Whether both give the same scene of the clipped layers. */
bool figure_equal(const Figure *a, const Figure *b);

/* The slices shown: the result's, then the pinned ones. */
guint figure_count_slices(const Figure *figure);
const Slice *figure_get_slice(const Figure *figure, guint index);

/* The box that solutions start from: for ALGORITHM_ENCLOSE, the shrunken one. */
View figure_initial_box(const Figure *figure, Axes axes);

/* A figure for a page: all of a result, light on white, as the model's settings ask. */
Figure figure_of_result(Result *result);

/* Frames all of the figure's result anew, as the model's settings ask. */
void figure_frame_result(Figure *figure);

/* A figure from the screen, set for a page: light on white, with a caption, and the same view. */
Figure figure_for_page(const Figure *screen);

/* Sets the view to one that suits `content`. */
void figure_frame(Figure *figure, View content);

/* Sets the cube of a solid figure around the covers of `run`, and around the initial box and its
 * way too unless `covers_only`. `run` may be NULL. */
void figure_frame_space(Figure *figure, const Result *run, bool covers_only);

/* The content that shows all of that cube, however it is turned. */
View figure_cube_shadow(Axes axes);

/* Where the magnifier shows its picture, and where it takes it from. */
Rect figure_inset_panel(const Figure *figure, const Plot *plot);
Rect figure_inset_lens(const Figure *figure, const Plot *plot);

/* The time at which the direction field is taken: the latest, or in a backward run the earliest. */
double figure_field_time(const Figure *figure);

/* How long a stretch of the page comes out, in 96ths of an inch. */
double figure_printed_length(const Figure *figure, double length);

/* The side of the squares that an export merges small boxes onto, whatever its resolution. */
double figure_vector_pixel(const Figure *figure);

/* Lays out the page. This measures text, as do the scenes of layers that are not plotted. */
Plot figure_plot(const Figure *figure);

/* The scene of those of the figure's layers that are in `wanted`. */
Scene *figure_scene(const Figure *figure, const Plot *plot, Layers wanted);
