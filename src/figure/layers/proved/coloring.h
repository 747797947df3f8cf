/* Which of the palette's slice colours a box gets, and what each colour then means. */
#pragma once

#include "figure/description.h"

guint coloring_of_box(const Figure *figure, guint slice, guint cell, gsize box);

/* NULL if the colour is not used. The caller frees it. */
char *coloring_label(const Figure *figure, guint color);
