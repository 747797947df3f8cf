#include "figure/page.h"

#include "figure/figure.h"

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
    return placed;
}
