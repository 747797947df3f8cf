/* The names of the places for a legend. */
#include "figure/view/legend-place.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name, *label;
} places[N_LEGEND_PLACES] = {
    [LEGEND_ABOVE] = {"above", N_("Above the plot")},
    [LEGEND_BELOW] = {"below", N_("Below the plot")},
    [LEGEND_RIGHT] = {"right", N_("Right of the plot")},
    [LEGEND_INSIDE] = {"inside", N_("In a free corner")},
    [LEGEND_TOP_LEFT] = {"top-left", N_("Top left")},
    [LEGEND_TOP_RIGHT] = {"top-right", N_("Top right")},
    [LEGEND_BOTTOM_LEFT] = {"bottom-left", N_("Bottom left")},
    [LEGEND_BOTTOM_RIGHT] = {"bottom-right", N_("Bottom right")},
};

const char *legend_place_name(LegendPlace place)
{
    return places[place].name;
}

const char *legend_place_label(LegendPlace place)
{
    return _(places[place].label);
}

LegendPlace legend_place_named(const char *name)
{
    for (LegendPlace place = 0; place < N_LEGEND_PLACES; place++)
        if (g_strcmp0(name, places[place].name) == 0)
            return place;
    return LEGEND_ABOVE;
}
