#include "app/model-actions.h"

#include "figure/settings.h"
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
    ec_session_restart(ec_document_get_session(data));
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

static GSimpleAction *find(GActionMap *actions, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(actions, name));
}

static void update(GActionMap *actions)
{
    EcDocument *document = g_object_get_data(G_OBJECT(actions), "document");
    g_autofree char *text = ec_document_get_text(document);

    Layers layers = settings_get_layers(text);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        g_autofree char *name = layer_action_name(layer);
        if (LAYER_BIT(layer) & LAYERS_PLOTTED)
            g_simple_action_set_state(find(actions, name),
                                      g_variant_new_boolean((layers & LAYER_BIT(layer)) != 0));
    }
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

GSimpleActionGroup *model_actions_new(EcDocument *document)
{
    static const GActionEntry entries[] = {
        {.name = "undo", .activate = undo},
        {.name = "redo", .activate = redo},
        {.name = "restart", .activate = restart},
    };
    GActionMap *actions = G_ACTION_MAP(g_simple_action_group_new());
    g_object_set_data(G_OBJECT(actions), "document", document);
    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), document);
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (LAYER_BIT(layer) & LAYERS_PLOTTED)
            add_layer_action(actions, layer, document);

    ec_document_watch(document, G_CALLBACK(update), actions);
    return G_SIMPLE_ACTION_GROUP(actions);
}
