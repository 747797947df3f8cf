/* The layers made of boxes: the initial box, the cover, the filler and the scaffolds. */
#pragma once

#include "figure/layers/drawing.h"

void draw_stage_full(const Drawing *drawing);
void draw_stage_ends(const Drawing *drawing);
void draw_holes(const Drawing *drawing);
void draw_filler(const Drawing *drawing);
void draw_boxes(const Drawing *drawing);
void draw_cells(const Drawing *drawing);
void draw_initial(const Drawing *drawing);

void list_hole_keys(const Figure *figure, GArray *keys);
void list_filler_keys(const Figure *figure, GArray *keys);
void list_box_keys(const Figure *figure, GArray *keys);
void list_initial_keys(const Figure *figure, GArray *keys);
