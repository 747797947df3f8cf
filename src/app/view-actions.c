/* The actions that move the view, and their states. */
#include "app/view-actions.h"

#include "app/panes/axes-popover.h"

#define ZOOM_STEP 1.5

static EcCanvas *canvas_of(gpointer actions)
{
    return g_object_get_data(actions, "canvas");
}

static void fit(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    ec_canvas_fit(canvas_of(data), CAMERA_EVERYTHING);
}

static void follow_cover(G_GNUC_UNUSED GSimpleAction *action, GVariant *follows, gpointer data)
{
    ec_canvas_fit(canvas_of(data), g_variant_get_boolean(follows) ? CAMERA_COVER : CAMERA_HOME);
}

static void zoom(GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    bool is_inward = g_str_equal(g_action_get_name(G_ACTION(action)), "zoom-in");
    ec_canvas_zoom(canvas_of(data), is_inward ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void show_axes(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                      gpointer data)
{
    axes_popover_show(canvas_of(data), g_object_get_data(data, "document"));
}

static void update(GActionMap *actions)
{
    EcCanvas *canvas = canvas_of(actions);
    EcDocument *document = g_object_get_data(G_OBJECT(actions), "document");
    GSimpleAction *cover = G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "cover"));
    g_simple_action_set_state(
        cover, g_variant_new_boolean(ec_canvas_get_camera(canvas)->mode == CAMERA_COVER));
    g_simple_action_set_enabled(cover, !ec_session_is_portrait(ec_document_get_session(document)));
    g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(actions, "axes")),
                                axes_popover_suits(canvas, document));
}

GSimpleActionGroup *view_actions_new(EcDocument *document, EcCanvas *canvas)
{
    static const GActionEntry entries[] = {
        {.name = "fit", .activate = fit},
        {.name = "cover", .state = "false", .change_state = follow_cover},
        {.name = "zoom-in", .activate = zoom},
        {.name = "zoom-out", .activate = zoom},
        {.name = "axes", .activate = show_axes},
    };
    GActionMap *actions = G_ACTION_MAP(g_simple_action_group_new());
    g_object_set_data(G_OBJECT(actions), "document", document);
    g_object_set_data(G_OBJECT(actions), "canvas", canvas);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), actions);
    g_signal_connect_object(canvas, "laid-out", G_CALLBACK(update), actions, G_CONNECT_SWAPPED);
    update(actions);
    return G_SIMPLE_ACTION_GROUP(actions);
}
