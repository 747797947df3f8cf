/* Places a figure on a page. */
#include "figure/export/page.h"

#define LEAST_SHARE 0.45 /* of the page's height, for the plot */
#define LEAST_WIDTH 240
#define REDUCTION_STEP 1.1
#define MAX_REDUCTION 6

static bool is_crowded(const Figure *figure)
{
    /* A fixed frame was laid out on a page of one reduction, which this finds again. */
    if (figure->page.fixed_frame)
        return figure->page.fixed_frame->right > figure->page.width - PAGE_MARGIN;
    return figure->page.width < LEAST_WIDTH ||
           rect_height(figure_plot(figure).frame) < LEAST_SHARE * figure->page.height;
}

static void make_room(Figure *figure)
{
    figure->page.reduction = 1;
    while (figure->page.reduction < MAX_REDUCTION && is_crowded(figure)) {
        figure->page.reduction *= REDUCTION_STEP;
        figure->page.width *= REDUCTION_STEP;
        figure->page.height *= REDUCTION_STEP;
        figure->page.pixel *= REDUCTION_STEP;
    }
}

Figure page_place(const PageSetup *page, const Figure *figure)
{
    double units = page->in_mm ? UNITS_PER_MM : 1;
    Figure placed = *figure;
    placed.page.palette = &palette_light;
    placed.page.width = page->width * units;
    placed.page.height = page->height * units;
    placed.page.pixel = page->in_mm ? UNITS_PER_INCH / page->dpi : 1;
    placed.page.in_mm = page->in_mm;
    placed.page.shows_equations = page->equations;
    placed.page.hides_guarantee = !page->guarantee;

    placed.view.layers &= ~(LAYER_BIT(LAYER_LEGEND) | LAYER_BIT(LAYER_CAPTION));
    if (page->legend)
        placed.view.layers |= LAYER_BIT(LAYER_LEGEND);
    if (page->equations || page->guarantee)
        placed.view.layers |= LAYER_BIT(LAYER_CAPTION);
    make_room(&placed);
    return placed;
}
