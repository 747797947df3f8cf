/* The actions that edit a model's settings, and their states. */
#include "app/model-actions.h"

#include "app/drag/display-drag.h"
#include "app/session/portrait.h"
#include "figure/data/equilibria.h"
#include "figure/layers/table.h"
#include "figure/layers/visibility.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "model/edit.h"

static void undo(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    ec_document_set_dragging(data, false);
    if (gtk_text_buffer_get_can_undo(data))
        gtk_text_buffer_undo(data);
}

static void redo(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    ec_document_set_dragging(data, false);
    if (gtk_text_buffer_get_can_redo(data))
        gtk_text_buffer_redo(data);
}

static void restart(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value,
                    gpointer data)
{
    ec_document_restart(data);
}

/* An action's name may not hold an underscore. */
static char *layer_action_name(Layer layer)
{
    return g_strdelimit(g_strconcat("show-", layer_name(layer), NULL), "_", '-');
}

static void show_layer(GSimpleAction *action, GVariant *value, gpointer data)
{
    Layer layer = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(action), "layer"));
    g_autofree char *text = ec_document_get_text(data);
    g_autofree char *edited = settings_set_layer(text, layer, g_variant_get_boolean(value));
    ec_document_edit(data, edited);
}

/* Each of these actions sets the option of its own name. */
static void set_option(GSimpleAction *action, GVariant *value, gpointer data)
{
    g_autofree char *key = g_strdelimit(g_strdup(g_action_get_name(G_ACTION(action))), "-", '_');
    ec_document_set_option(data, key, g_variant_get_string(value, NULL));
}

static void switch_option(GSimpleAction *action, GVariant *is_on, gpointer data)
{
    g_autoptr(GVariant) value =
        g_variant_ref_sink(g_variant_new_string(g_variant_get_boolean(is_on) ? "yes" : "no"));
    set_option(action, value, data);
}

static void set_3d(G_GNUC_UNUSED GSimpleAction *action, GVariant *value, gpointer data)
{
    ec_document_set_option(data, "axes", g_variant_get_boolean(value) ? "3" : "2");
}

/* A total such as 2π is pinned at a decimal just short of it. */
static char *time_to_pin(EcSession *session)
{
    const char *text = ec_session_get_time_text(session);
    double time = ec_session_get_time(session);
    if (strspn(text, "-0123456789.") == strlen(text) || time == 0)
        return g_strdup(time == 0 ? "0" : text);
    double step = round_step(fabs(time) * 1e-5);
    return round_text(ec_session_get_fraction(session) < 1 ? time : time - copysign(step / 2, time),
                      step);
}

static void pin(G_GNUC_UNUSED GSimpleAction *action, G_GNUC_UNUSED GVariant *value, gpointer data)
{
    EcSession *session = ec_document_get_session(data);
    g_autofree char *time = time_to_pin(session);
    g_autofree char *edited = display_toggle_pin(ec_session_get_problem(session)->text, time);
    ec_document_edit(data, edited);
}

static void set_magnifier(GSimpleAction *action, GVariant *value, gpointer data)
{
    EcCanvas *canvas = g_object_get_data(G_OBJECT(action), "canvas");
    if (!g_variant_get_boolean(value)) {
        ec_document_set_option(data, "inset", "none");
    } else if (ec_canvas_get_figure(canvas) &&
               !origin_is_set(&ec_canvas_get_figure(canvas)->view.origin)) {
        g_autofree char *edited =
            add_lens(ec_canvas_get_figure(canvas), ec_canvas_get_plot(canvas));
        ec_document_edit(data, edited);
    }
}

static GSimpleAction *find(GActionMap *actions, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name));
}

static void update_display(GActionMap *actions, EcSession *session)
{
    const Problem *problem = ec_session_get_error(session) ? NULL : ec_session_get_problem(session);
    DisplaySettings display = problem ? display_read(problem) : (DisplaySettings){0};
    g_simple_action_set_enabled(find(actions, "pin"), problem != NULL);
    g_simple_action_set_enabled(find(actions, "magnifier"), problem && !display.is_3d);
    g_simple_action_set_enabled(find(actions, "through"), display.n_seeds > 0);
    g_simple_action_set_enabled(find(actions, "three-dimensions"),
                                problem && problem->n_variables >= 3 &&
                                    !axes_have_time(settings_get_axes(problem)));
    if (!problem)
        return;

    g_auto(GStrv) pins = display_get_pins(problem->text);
    g_autofree char *compared = model_get_option(problem->text, "compare");
    g_simple_action_set_enabled(find(actions, "pins"), pins[0] != NULL);
    g_simple_action_set_state(find(actions, "magnifier"), g_variant_new_boolean(display.zoom > 0));
    g_simple_action_set_state(find(actions, "three-dimensions"),
                              g_variant_new_boolean(display.is_3d));
    g_simple_action_set_state(find(actions, "time-plots"),
                              g_variant_new_boolean(display.has_time_plots));
    g_simple_action_set_state(find(actions, "equal-scales"),
                              g_variant_new_boolean(display.has_equal_scales));
    g_simple_action_set_state(find(actions, "color-by"),
                              g_variant_new_string(coloring_name(display.coloring)));
    g_simple_action_set_state(find(actions, "compare"),
                              g_variant_new_string(compared ? compared : "none"));
}

/* What can't be drawn in this view can't be switched, and shows as off. */
static void update_layers(GActionMap *actions, EcSession *session, const char *text)
{
    Problem *problem = ec_session_get_problem(session);
    Layers drawable = LAYERS_ALL;
    if (problem) {
        Figure figure = {.data.problem = problem,
                         .view.region.axes = settings_get_axes(problem),
                         .view.display = display_read(problem)};
        drawable = figure_drawable_layers(&figure);
    }
    Layers shown = drawable & (ec_session_is_portrait(session) ? portrait_get_layers(text)
                                                               : settings_get_layers(text));
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        if (!(LAYER_BIT(layer) & LAYERS_PLOTTED))
            continue;
        g_autofree char *name = layer_action_name(layer);
        g_simple_action_set_enabled(find(actions, name), (drawable & LAYER_BIT(layer)) != 0);
        g_simple_action_set_state(find(actions, name),
                                  g_variant_new_boolean((shown & LAYER_BIT(layer)) != 0));
    }
}

static void update(GActionMap *actions)
{
    EcDocument *document = g_object_get_data(G_OBJECT(actions), "document");
    g_autofree char *text = ec_document_get_text(document);
    update_display(actions, ec_document_get_session(document));
    update_layers(actions, ec_document_get_session(document), text);
}

static void update_pin(GActionMap *actions)
{
    EcSession *session = ec_document_get_session(g_object_get_data(G_OBJECT(actions), "document"));
    if (ec_session_get_error(session) || !ec_session_get_problem(session))
        return;
    g_auto(GStrv) pins = display_get_pins(ec_session_get_problem(session)->text);
    g_autofree char *time = time_to_pin(session);
    g_simple_action_set_state(find(actions, "pin"), g_variant_new_boolean(g_strv_contains(
                                                        (const char *const *)pins, time)));
}

static void add_layer_action(GActionMap *actions, Layer layer, EcDocument *document)
{
    g_autofree char *name = layer_action_name(layer);
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful(name, NULL, g_variant_new_boolean(FALSE));
    g_object_set_data(G_OBJECT(action), "layer", GUINT_TO_POINTER(layer));
    g_signal_connect(action, "change-state", G_CALLBACK(show_layer), document);
    g_action_map_add_action(actions, G_ACTION(action));
}

GSimpleActionGroup *model_actions_new(EcDocument *document, EcCanvas *canvas)
{
    static const GActionEntry entries[] = {
        {.name = "undo", .activate = undo},
        {.name = "redo", .activate = redo},
        {.name = "restart", .activate = restart},
        {.name = "pin", .state = "false", .change_state = pin},
        {.name = "pins", .activate = set_option, .parameter_type = "s"},
        {.name = "through", .activate = set_option, .parameter_type = "s"},
        {.name = "magnifier", .state = "false", .change_state = set_magnifier},
        {.name = "three-dimensions", .state = "false", .change_state = set_3d},
        {.name = "time-plots", .state = "false", .change_state = switch_option},
        {.name = "equal-scales", .state = "false", .change_state = switch_option},
        {.name = "color-by", .activate = set_option, .parameter_type = "s", .state = "'time'"},
        {.name = "compare", .activate = set_option, .parameter_type = "s", .state = "'none'"},
    };
    GActionMap *actions = G_ACTION_MAP(g_simple_action_group_new());
    g_object_set_data(G_OBJECT(actions), "document", document);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), document);
    g_object_set_data(G_OBJECT(find(actions, "magnifier")), "canvas", canvas);
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (LAYER_BIT(layer) & LAYERS_PLOTTED)
            add_layer_action(actions, layer, document);

    ec_document_watch(document, WATCH_MODEL, G_CALLBACK(update), actions);
    ec_document_watch(document, WATCH_SESSION, G_CALLBACK(update_pin), actions);
    return G_SIMPLE_ACTION_GROUP(actions);
}
