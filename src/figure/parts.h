/* The parts that a figure's scene is put together from. Private to this folder. */
#pragma once

#include "figure/figure.h"
#include "model/simulator.h"

#define PAGE_MARGIN 14.0

/* Shapes are cut this far outside the frame, so that the cut is never seen as an edge. */
#define BLEED 3.0

typedef struct {
    const Figure *figure;
    const Plot *plot;
    Scene *scene;
} Drawing;

/* axes.c */
Rect axes_fit_frame(const Figure *figure, Rect room);
void draw_paper(const Drawing *drawing);
void draw_axes(const Drawing *drawing);

/* shapes.c: each clips to the frame. */
void draw_rect(const Drawing *drawing, Layer layer, Style style, Rect rect);
void draw_ring_if_tiny(const Drawing *drawing, Layer layer, Color color, Rect rect);
Mark *draw_lines(const Drawing *drawing, Layer layer); /* an empty mark in the layer's style */
void mark_add_curve(Mark *lines, const Plot *plot, const GArray *values);

/* Lines of text on a panel, with one corner at `at`, lying toward the frame's centre from there. */
void draw_note(const Drawing *drawing, Layer layer, const char *text, Point at);

/* flow-lines.c. The velocity is on the page; variables on neither axis are held at B₀'s centre. */
bool page_velocity(const Drawing *drawing, Simulator *simulator, Point page, Point *velocity);
void draw_field(const Drawing *drawing);
void draw_streamlines(const Drawing *drawing);
void draw_nullclines(const Drawing *drawing);

/* equilibria.c */
bool depends_on_time(const Problem *problem);
void draw_equilibria(const Drawing *drawing);

/* simulated.c */
void draw_swept(const Drawing *drawing);
void draw_trajectories(const Drawing *drawing);
void draw_samples(const Drawing *drawing);

/* proved.c */
void draw_stage_full(const Drawing *drawing);
void draw_stage_ends(const Drawing *drawing);
void draw_holes(const Drawing *drawing);
void draw_filler(const Drawing *drawing);
void draw_boxes(const Drawing *drawing);
void draw_cells(const Drawing *drawing);
void draw_initial(const Drawing *drawing);

/* coloring.c: each box gets one of the palette's slice colours. */
guint coloring_of_box(const Figure *figure, guint slice, guint cell, gsize box);
char *coloring_label(const Figure *figure, guint color); /* NULL if the colour is not used */

/* highlight.c, inset.c */
void draw_focus(const Drawing *drawing);
void draw_inset(const Drawing *drawing);

/* solid.c */
void draw_solid_paper(const Drawing *drawing);
void draw_solid_trajectories(const Drawing *drawing);
void draw_solid_filler(const Drawing *drawing);
void draw_solid_boxes(const Drawing *drawing);
void draw_solid_initial(const Drawing *drawing);
void draw_solid_axes(const Drawing *drawing);

/* legend.c: it lies just above the frame. */
double legend_height(const Figure *figure);
void draw_legend(const Drawing *drawing);

/* caption.c: the title lies at the top of the page, and the guarantee at the bottom. */
double title_height(const Figure *figure);
double guarantee_height(const Figure *figure);
char *guarantee_text(const Figure *figure);
void draw_caption(const Drawing *drawing);
