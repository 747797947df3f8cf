/* Hides and restores a side panel as the room for the plots changes. */
#include "app/side-panels.h"

typedef struct {
    GtkPaned *paned;
    GtkWidget *sidebar, *inspector;
    EcPanes *panes;
    bool has_hidden_sidebar;
    guint idle;
} SidePanels;

static bool has_room_for_both(const SidePanels *panels)
{
    int inspector = 0;
    gtk_widget_measure(panels->inspector, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &inspector, NULL,
                       NULL);
    int width = gtk_widget_get_width(GTK_WIDGET(panels->paned));
    return width == 0 || width - gtk_paned_get_position(panels->paned) - inspector >=
                             ec_panes_get_wanted_width(panels->panes);
}

/* `wanted` is the panel that stays. */
static void make_room(SidePanels *panels, const GtkWidget *wanted)
{
    bool is_crowded = gtk_widget_get_visible(panels->inspector) && !has_room_for_both(panels);
    if (gtk_widget_get_visible(panels->sidebar)) {
        panels->has_hidden_sidebar = is_crowded && wanted == panels->inspector;
        if (is_crowded)
            gtk_widget_set_visible(panels->has_hidden_sidebar ? panels->sidebar : panels->inspector,
                                   FALSE);
    } else if (panels->has_hidden_sidebar && !is_crowded) {
        gtk_widget_set_visible(panels->sidebar, TRUE);
    }
}

/* The editor must not vanish while someone types in it. */
static void follow_room(gpointer data)
{
    SidePanels *panels = data;
    panels->idle = 0;
    bool is_in_use = gtk_widget_get_state_flags(panels->sidebar) & GTK_STATE_FLAG_FOCUS_WITHIN;
    make_room(panels, is_in_use ? panels->sidebar : panels->inspector);
}

/* A widget may not be hidden while the window is being laid out. */
static void follow_room_soon(SidePanels *panels)
{
    if (!panels->idle && gtk_widget_get_visible(panels->inspector))
        panels->idle = g_idle_add_once(follow_room, panels);
}

static void follow_panel(GtkWidget *panel, G_GNUC_UNUSED GParamSpec *property, SidePanels *panels)
{
    make_room(panels, panel);
}

static void side_panels_free(gpointer data)
{
    SidePanels *panels = data;
    g_clear_handle_id(&panels->idle, g_source_remove);
    g_free(panels);
}

void side_panels_manage(GtkPaned *paned, GtkWidget *inspector, EcPanes *panes)
{
    SidePanels *panels = g_new(SidePanels, 1);
    *panels = (SidePanels){paned, gtk_paned_get_start_child(paned), inspector, .panes = panes};
    g_object_set_data_full(G_OBJECT(paned), "side-panels", panels, side_panels_free);
    g_signal_connect(panels->sidebar, "notify::visible", G_CALLBACK(follow_panel), panels);
    g_signal_connect(inspector, "notify::visible", G_CALLBACK(follow_panel), panels);
    g_signal_connect_swapped(ec_panes_get_canvas(panes), "resize", G_CALLBACK(follow_room_soon),
                             panels);
}
