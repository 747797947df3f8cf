/* The front door: frames a figure, lays out its page and turns it into a scene. The window and
 * every export show one and the same scene. */
#pragma once

#include "figure/annotation/inset.h"
#include "figure/description.h"
#include "figure/layers/table.h"

/* The layers that can be drawn for the figure's problem, in its kind of view. */
Layers figure_drawable_layers(const Figure *figure);

/* Sets the axes, the layers and the display settings as the problem's settings ask, less what can't
 * be drawn with the figure's result, focus and origin. */
void figure_read_settings(Figure *figure);

/* A figure for a page: all of a result, light on white, as the model's settings ask. */
Figure figure_of_result(Result *result);

/* Frames all of the figure's result anew, as the model's settings ask. */
void figure_frame_result(Figure *figure);

/* A figure from the screen, set for a page: light on white, with a caption, and the same view. */
Figure figure_for_page(const Figure *screen);

/* Sets the view to one that suits `content`. */
void figure_frame(Figure *figure, View content);

/* `view`, widened so that both axes have one scale on the figure's page. */
View figure_equalise(const Figure *figure, View view);

/* Sets the cube of a figure in space around the covers of `run`, and around the initial box and its
 * way too unless `covers_only`. `run` may be NULL. */
void figure_frame_space(Figure *figure, const Result *run, bool covers_only);

/* The content that shows all of that cube, however it is turned. */
View figure_cube_shadow(Axes axes);

/* How much of the top of the page the title and the legend take. This measures text. */
double figure_wanted_top(const Figure *figure);

/* Lays out the page, and gives its first pane. This measures text, as do the scenes of layers that
 * are not plotted. */
Plot figure_plot(const Figure *figure);

/* The scene of those of the figure's layers that are in `wanted`. */
Scene *figure_scene(const Figure *figure, const Plot *plot, Layers wanted);
