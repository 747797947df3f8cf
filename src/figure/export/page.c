#include "figure/export/page.h"

#include "figure/parts.h"

#define LEAST_SHARE 0.45 /* of the page's height, for the plot */
#define LEAST_WIDTH 240
#define REDUCTION_STEP 1.1
#define MAX_REDUCTION 6

static bool is_crowded(const Figure *figure)
{
    /* A fixed frame was laid out on a page of one reduction, which this finds again. */
    if (figure->fixed_frame)
        return figure->fixed_frame->right > figure->width - PAGE_MARGIN;
    return figure->width < LEAST_WIDTH ||
           rect_height(figure_plot(figure).frame) < LEAST_SHARE * figure->height;
}

static void make_room(Figure *figure)
{
    figure->reduction = 1;
    while (figure->reduction < MAX_REDUCTION && is_crowded(figure)) {
        figure->reduction *= REDUCTION_STEP;
        figure->width *= REDUCTION_STEP;
        figure->height *= REDUCTION_STEP;
        figure->pixel *= REDUCTION_STEP;
    }
}

Figure page_place(const Page *page, const Figure *figure)
{
    double units = page->in_mm ? UNITS_PER_MM : 1;
    Figure placed = *figure;
    placed.palette = &palette_light;
    placed.width = page->width * units;
    placed.height = page->height * units;
    placed.pixel = page->in_mm ? UNITS_PER_INCH / page->dpi : 1;
    placed.in_mm = page->in_mm;
    placed.shows_equations = page->equations;
    placed.hides_guarantee = !page->guarantee;

    placed.layers &= ~(LAYER_BIT(LAYER_LEGEND) | LAYER_BIT(LAYER_CAPTION));
    if (page->legend)
        placed.layers |= LAYER_BIT(LAYER_LEGEND);
    if (page->equations || page->guarantee)
        placed.layers |= LAYER_BIT(LAYER_CAPTION);
    make_room(&placed);
    return placed;
}
