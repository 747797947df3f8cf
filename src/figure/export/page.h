/* The sheet that a figure is exported on. */
#pragma once

#include "figure/figure.h"

#define UNITS_PER_INCH 96.0
#define UNITS_PER_MM (UNITS_PER_INCH / 25.4)

/* The limits of a side: in units of the page, and in the pixels of an image. */
#define PAGE_MIN_SIDE 100
#define PAGE_MAX_SIDE 10000

/* In points. */
#define MIN_TYPE_SIZE 4.0
#define MAX_TYPE_SIZE 72.0
#define MIN_LINE_WIDTH 0.1
#define MAX_LINE_WIDTH 6.0

typedef struct {
    double width, height;
    bool in_mm; /* or else in pixels, of which a PNG then has exactly so many */
    double dpi; /* of a PNG whose size is in millimetres */
    bool legend, equations, guarantee; /* the title comes with either of the last two */
    bool time_plots;                   /* beside the plot */
    LegendPlace legend_place;
    double type_size;  /* of labels, in points; 0: as suits the page */
    double line_width; /* of the frame, in points, with all other lines in proportion; or 0 */
    char x_label[LABEL_SIZE], y_label[LABEL_SIZE]; /* empty: the name of the variable */
} PageSetup;

#define PAGE_DEFAULT                                                                               \
    ((PageSetup){.width = 800, .height = 640, .dpi = 300, .legend = true, .guarantee = true})

/* Copies as many whole characters of valid UTF-8 as fit, with a space for each control character.
 */
void page_set_label(char label[LABEL_SIZE], const char *text);

/* The figure with the same view and plotted layers, light on white on that page. Unless the type's
 * size is chosen, a small page gets small type, and a crowded one smaller still. */
Figure page_place(const PageSetup *page, const Figure *figure);
