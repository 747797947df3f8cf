/* Listing and loading the built-in examples. */
#include "model/examples.h"

#include <gio/gio.h>

#include "example-resources.h"

const char *const *example_names(void)
{
    static const char *const names[] = {
        "lotka-volterra", "van-der-pol", "asymptote", "quadratic",  "fitzhugh-nagumo",
        "robertson",      "lorenz",      "rossler",   "wrapping",   "saddle",
        "separatrix",     "limit-cycle", "spiral",    "false-hole", "forced",
        "uncertain",      "blow-up",     "chaos",     NULL,
    };
    return names;
}

char *example_text(const char *name)
{
    if (!g_strv_contains(example_names(), name))
        return NULL;
    /* Naming the resource is what makes the linker take it from the static library. */
    g_autofree char *path = g_strdup_printf("/org/endcover/EndCover/models/%s.ode", name);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(example_get_resource(), path, 0, NULL);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}
