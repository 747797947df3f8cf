/* The `@` settings that add to a figure: its colouring, pinned times, clicked trajectories, the
 * magnifier and the view in space. A list is written with colons, as in `pins=0.5:1`, and an empty
 * one as `none`. A value that makes no sense counts as absent. */
#pragma once

#include "figure/view/view.h"

#define MAX_PINS 5
#define MAX_SEEDS 12
#define MAX_ZOOM 1e6

typedef enum {
    COLOR_BY_TIME,
    COLOR_BY_CELL,
    COLOR_BY_FACE,
    COLOR_BY_DEPTH,
    COLOR_BY_WIDTH,
    N_COLORINGS,
} Coloring;

typedef struct {
    Coloring coloring; /* `color_by` */

    bool has_equal_scales; /* `equal_scales` */
    bool has_time_plots;   /* `time_plots` */

    guint n_seeds; /* `through`: points on the two axes that trajectories pass through */
    Point seeds[MAX_SEEDS];

    Point lens;  /* `inset`: the point on the two axes that is magnified, */
    double zoom; /* and how many times; 0 if there is no magnifier */
    Point inset; /* `inset_at`: where it lies in the frame, from (0, 0) at the top left to (1, 1) */
    bool is_inset_free; /* `inset_at=auto`: it takes the corner where it hides least */

    bool is_3d; /* `axes=3`, if the problem has three variables to show */
    int z;      /* `zp` */
    Point turn; /* `turn`: azimuth and elevation, in degrees */
} DisplaySettings;

DisplaySettings display_read(const Problem *problem);
bool display_equal(const DisplaySettings *a, const DisplaySettings *b);

/* The name in files, such as "depth". */
const char *coloring_name(Coloring coloring);

/* The exact decimals of `@ pins`, at most MAX_PINS. The caller frees them with g_strfreev(). */
char **display_get_pins(const char *text);

/* These return a new text, which the caller frees. A full list forgets its oldest entry. */
char *display_toggle_pin(const char *text, const char *time);
char *display_add_seed(const char *text, const Plot *plot, Point page);
char *display_set_lens(const char *text, const Plot *plot, Point page, double zoom);
char *display_set_pair(const char *text, const char *key, Point pair, double step);
