/* The table of what the mouse and the keys do. */
#include "app/help/gestures.h"

#include <glib/gi18n.h>

static const struct {
    const char *aim, *mouse, *keys;
} gestures[] = {
    {N_("Draw an initial box"), N_("Drag on empty space"), NULL},
    {N_("Move it"), N_("Drag its body"), N_("Shift+Arrows")},
    {N_("Resize it"), N_("Drag a side or a corner"), NULL},
    {N_("Draw a forbidden box"), N_("Drag with Shift held"), "B"},
    {N_("Move or resize it; remove it"), N_("Drag its body or a side"), N_("Alt+Arrows; Delete")},
    {N_("Go to the time of a counterexample"), N_("Click the verdict in the status line"), "X"},
    {N_("Colour the initial box by outcome"), NULL, "O"},
    {N_("Add a trajectory"), N_("Click on empty space"), "T"},
    {N_("Pick a box"), N_("Click it, or a point of the initial box"), ", ."},
    {N_("See an equilibrium’s eigenvalues"), N_("Click it"), "I"},
    {N_("Open the plot’s menu"), N_("Click with the right button, or hold a finger"),
     N_("Shift+F10")},
    {N_("Pan"), N_("Drag with the middle or right button, or with Space held"), N_("Arrows")},
    {N_("Zoom"), N_("Scroll or pinch"), "+ −"},
    {N_("See everything"), NULL, "F"},
    {N_("Follow the cover, or stop following it"), NULL, "C"},
    {N_("Set the limits and scales of the axes"), N_("Click beside an axis"), "A"},
    {N_("Show nullclines; equilibria; separatrices; time plots"), NULL, "N; E; S; G"},
    {N_("Show or hide another layer"), NULL, N_("Ctrl+1 … Ctrl+7")},
    {N_("Play or pause"), NULL, "P"},
    {N_("Go to a time"), N_("Drag the slider, or on a time plot"), NULL},
    {N_("Pin the time shown, or unpin it"), NULL, "K"},
    {N_("Show the magnifier"), NULL, "M"},
    {N_("Move its lens; its panel"), N_("Drag them; scroll on the panel to zoom"),
     N_("Ctrl+Arrows; Ctrl+Shift+Arrows")},
    {N_("Turn a view in three dimensions"), N_("Drag"), N_("Shift+Arrows")},
    {N_("Stop a run, leave the editor, or clear the selection"), NULL, N_("Esc")},
    {N_("Compute again"), NULL, N_("Ctrl+R")},
    {N_("Go between the editor and the plot"), NULL, "F6"},
    {N_("Show the model; the inspector; a presentation"), NULL, "F8; F9; F11"},
    {N_("Undo; redo"), NULL, N_("Ctrl+Z; Ctrl+Shift+Z")},
    {N_("New; open; save; export"), NULL, N_("Ctrl+N; Ctrl+O; Ctrl+S; Ctrl+E")},
};

char *gestures_page(void)
{
    GString *page = g_string_new(NULL);
    g_string_append_printf(page, "# %s\n\n%s\n\n| | %s | %s |\n|---|---|---|\n",
                           _("Mouse and Keys"),
                           _("The single keys work unless you are typing. Enter in an entry, or "
                             "Esc in the editor, returns to the plot."),
                           _("Mouse"), _("Keys"));
    for (gsize i = 0; i < G_N_ELEMENTS(gestures); i++)
        g_string_append_printf(page, "| %s | %s | %s |\n", _(gestures[i].aim),
                               gestures[i].mouse ? _(gestures[i].mouse) : "",
                               gestures[i].keys ? _(gestures[i].keys) : "");
    return g_string_free(page, FALSE);
}
