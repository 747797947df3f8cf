/* The parts that a figure's scene is put together from. Private to this folder. */
#pragma once

#include "figure/figure.h"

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

/* simulated.c */
void draw_field(const Drawing *drawing);
void draw_trajectories(const Drawing *drawing);

/* proved.c */
void draw_stage_full(const Drawing *drawing);
void draw_stage_ends(const Drawing *drawing);
void draw_filler(const Drawing *drawing);
void draw_boxes(const Drawing *drawing);
void draw_initial(const Drawing *drawing);

/* legend.c: it lies just above the frame. */
double legend_height(const Figure *figure);
void draw_legend(const Drawing *drawing);

/* caption.c: the title lies at the top of the page, and the guarantee at the bottom. */
double title_height(const Figure *figure);
double guarantee_height(const Figure *figure);
char *guarantee_text(const Figure *figure);
void draw_caption(const Drawing *drawing);
