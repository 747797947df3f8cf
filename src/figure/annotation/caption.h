/* The title, the equations, and the line that states what a figure guarantees. */
#pragma once

#include "figure/layers/drawing.h"

/* The title lies at the top of the page, and the guarantee at the bottom. */
double title_height(const Figure *figure);
double guarantee_height(const Figure *figure);

/* In full, also on a small page. The caller frees it. */
char *guarantee_text(const Figure *figure);

void draw_caption(const Drawing *drawing);

/* In a comparison, each pane has its algorithm and method just above it. */
double heading_height(const Figure *figure);
void draw_heading(const Drawing *drawing);
