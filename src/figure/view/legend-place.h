/* Where a legend can lie. */
#pragma once

typedef enum {
    LEGEND_ABOVE,
    LEGEND_BELOW,
    LEGEND_RIGHT,
    LEGEND_INSIDE, /* in the corner of the plot where it hides least */
    LEGEND_TOP_LEFT,
    LEGEND_TOP_RIGHT,
    LEGEND_BOTTOM_LEFT,
    LEGEND_BOTTOM_RIGHT,
    N_LEGEND_PLACES,
} LegendPlace;

/* The name in files and options, such as "top-left". */
const char *legend_place_name(LegendPlace place);

/* The name for people, translated. */
const char *legend_place_label(LegendPlace place);

/* LEGEND_ABOVE if no place has that name. */
LegendPlace legend_place_named(const char *name);
