/* A figure says what to draw. The window and every export turn it into one and the same scene. */
#pragma once

#include "cover/result.h"
#include "figure/palette.h"
#include "figure/view.h"
#include "model/model.h"

/* It borrows all that it points to. */
typedef struct Figure {
    Problem *problem;           /* gives the field, the initial box and the names */
    const Overrides *overrides; /* what the problem was read with; may be NULL */
    Result *result;             /* gives the proved layers; may be NULL */
    Range times;                /* how far trajectories run, backward and forward from 0 */
    View view;
    Layers layers;
    const Palette *palette;
    double width, height; /* of the page */
    double pixel;         /* the side of a device pixel on the page */
} Figure;

/* A figure for a page: all of a result, light on white, as the model's settings ask. */
Figure figure_of_result(Result *result);

/* A figure from the screen, set for a page: light on white, with a caption, and the same view. */
Figure figure_for_page(const Figure *screen);

/* Sets the view to one that suits `content`. */
void figure_frame(Figure *figure, View content);

/* The time at which the direction field is taken: the latest, or in a backward run the earliest. */
double figure_field_time(const Figure *figure);

/* Lays out the page. This measures text, as do the scenes of layers that are not plotted. */
Plot figure_plot(const Figure *figure);

/* The scene of those of the figure's layers that are in `wanted`. */
Scene *figure_scene(const Figure *figure, const Plot *plot, Layers wanted);
