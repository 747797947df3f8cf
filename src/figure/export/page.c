/* Places a figure on a page, and chooses the size of its type. */
#include "figure/export/page.h"

#include <string.h>

/* Of labels, in points, where nothing is reduced. */
#define FULL_TYPE_SIZE (12.5 * POINTS_PER_UNIT)

/* Up to about 120 mm, a figure is for one column of a journal, which asks for 7 to 9 points. */
#define COLUMN_WIDTH 455
#define COLUMN_TYPE_SIZE 7.5

/* A page with less room than this, in its own units, is set compactly. */
#define COMPACT_WIDTH 570
#define COMPACT_HEIGHT 400

#define LEAST_SHARE 0.5 /* of the page's height, for the plot */
#define LEAST_WIDTH 130 /* of the plot */
#define REDUCTION_STEP 1.1
#define MAX_REDUCTION 6

void page_set_label(char label[LABEL_SIZE], const char *text)
{
    const char *end = NULL;
    g_utf8_validate_len(text, MIN(strlen(text), LABEL_SIZE - 1), &end);
    for (; text < end; text++)
        *label++ = g_ascii_iscntrl(*text) ? ' ' : *text;
    *label = '\0';
}

static void reduce(FigurePage *page, double factor)
{
    page->reduction *= factor;
    page->width *= factor;
    page->height *= factor;
    page->pixel *= factor;
}

static bool is_crowded(const Figure *figure)
{
    Rect frame = figure_plot(figure).frame;
    return rect_width(frame) < LEAST_WIDTH ||
           rect_height(frame) < LEAST_SHARE * figure->page.height;
}

static void size_type(Figure *figure)
{
    FigurePage *page = &figure->page;
    double size = page->type_size > 0          ? page->type_size
                  : page->width < COLUMN_WIDTH ? COLUMN_TYPE_SIZE
                                               : FULL_TYPE_SIZE;
    reduce(page, FULL_TYPE_SIZE / size);
    page->is_compact = page->width < COMPACT_WIDTH || page->height < COMPACT_HEIGHT;
    while (page->type_size == 0 && page->reduction < MAX_REDUCTION && is_crowded(figure))
        reduce(page, REDUCTION_STEP);
}

Figure page_place(const PageSetup *page, const Figure *figure)
{
    double units = page->in_mm ? UNITS_PER_MM : 1;
    Figure placed = *figure;
    placed.page = (FigurePage){
        .palette = &palette_light,
        .width = page->width * units,
        .height = page->height * units,
        .pixel = page->in_mm ? UNITS_PER_INCH / page->dpi : 1,
        .reduction = 1,
        .in_mm = page->in_mm,
        .shows_equations = page->equations,
        .hides_guarantee = !page->guarantee,
        .shows_time_plots = page->time_plots,
        .legend_place = page->legend_place,
        .type_size = page->type_size,
        .line_width = page->line_width,
    };
    page_set_label(placed.page.x_label, page->x_label);
    page_set_label(placed.page.y_label, page->y_label);

    placed.view.layers &= ~(LAYER_BIT(LAYER_LEGEND) | LAYER_BIT(LAYER_CAPTION));
    if (page->legend)
        placed.view.layers |= LAYER_BIT(LAYER_LEGEND);
    if (page->equations || page->guarantee)
        placed.view.layers |= LAYER_BIT(LAYER_CAPTION);
    size_type(&placed);
    if (placed.view.display.has_equal_scales)
        placed.view.region = figure_equalise(&placed, placed.view.region);
    return placed;
}
