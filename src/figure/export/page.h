/* The sheet that a figure is exported on. */
#pragma once

#include "figure/figure.h"

#define UNITS_PER_INCH 96.0
#define UNITS_PER_MM (UNITS_PER_INCH / 25.4)

/* The limits of a side: in units of the page, and in the pixels of an image. */
#define PAGE_MIN_SIDE 100
#define PAGE_MAX_SIDE 10000

typedef struct {
    double width, height;
    bool in_mm; /* or else in pixels, of which a PNG then has exactly so many */
    double dpi; /* of a PNG whose size is in millimetres */
    bool legend, equations, guarantee; /* the title comes with either of the last two */
} PageSetup;

#define PAGE_DEFAULT                                                                               \
    ((PageSetup){.width = 800, .height = 640, .dpi = 300, .legend = true, .guarantee = true})

/* The figure with the same view and plotted layers, light on white on that page. Where the
 * legend and the caption would crowd the plot, everything is drawn smaller. */
Figure page_place(const PageSetup *page, const Figure *figure);
