/* Lists of keys for the legend. */
#include "figure/layers/key.h"

static void key_clear(gpointer key)
{
    g_free(((Key *)key)->label);
}

GArray *keys_new(void)
{
    GArray *keys = g_array_new(FALSE, FALSE, sizeof(Key));
    g_array_set_clear_func(keys, key_clear);
    return keys;
}

void keys_add(GArray *keys, const char *label, Swatch swatch, Style style)
{
    Key key = {g_strdup(label), swatch, style};
    g_array_append_val(keys, key);
}
