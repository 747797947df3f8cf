/* Reads and writes the setting of each plotted layer. */
#include "figure/layers/visibility.h"

#include "figure/layers/table.h"
#include "figure/view/settings.h"
#include "model/edit-claims.h"
#include "model/edit.h"

static char *layer_key(Layer layer)
{
    return g_strconcat(SHOW_PREFIX, layer_name(layer), NULL);
}

Layers settings_get_layers(const char *text)
{
    Layers layers = LAYERS_ALL & ~LAYERS_CLIPPED;
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        if (!(LAYER_BIT(layer) & LAYERS_PLOTTED))
            continue;
        g_autofree char *key = layer_key(layer);
        g_autofree char *value = settings_get(text, key);
        bool is_shown = layer_is_default(layer);
        if (value && g_ascii_strcasecmp(value, is_shown ? "no" : "yes") == 0)
            is_shown = !is_shown;
        if (is_shown)
            layers |= LAYER_BIT(layer);
    }
    return layers;
}

char *settings_set_layer(const char *text, Layer layer, bool shown)
{
    g_autofree char *key = layer_key(layer);
    return model_set_option(text, key, shown ? "yes" : "no");
}

char *settings_set_layers(const char *text, Layers shown)
{
    Layers changed = (settings_get_layers(text) ^ shown) & LAYERS_PLOTTED;
    if (!model_has_claims(text)) /* they are never drawn, so nobody chose to hide them */
        changed &= ~LAYERS_OF_CLAIMS;
    char *result = g_strdup(text);
    for (Layer layer = 0; layer < N_LAYERS; layer++) {
        g_autofree char *key = layer_key(layer);
        if (changed & LAYER_BIT(layer))
            settings_put(&result, key, shown & LAYER_BIT(layer) ? "yes" : "no");
    }
    return result;
}
