/* Finds the settings' schema, and does without it if there is none. */
#include "app/support/preferences.h"

#include <stdbool.h>

#include "config.h"

static GSettingsSchema *schema; /* may be NULL */
static GSettings *settings;
static GVariantDict *unstored;

/* A program in a build folder has its schema two folders up, in data/. */
static GSettingsSchema *find_schema(void)
{
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = program ? g_path_get_dirname(program) : NULL;
    g_autofree char *data = folder ? g_build_filename(folder, "..", "..", "data", NULL) : NULL;
    g_autoptr(GSettingsSchemaSource) built =
        data ? g_settings_schema_source_new_from_directory(data, installed, FALSE, NULL) : NULL;
    GSettingsSchemaSource *source = built ? built : installed;
    return source ? g_settings_schema_source_lookup(source, APP_ID, TRUE) : NULL;
}

/* Without a session bus, dconf can be read, but warns at each write. */
static GSettings *open_settings(void)
{
    GSettings *opened = g_settings_new_full(schema, NULL, NULL);
    g_autoptr(GObject) backend = NULL;
    g_object_get(opened, "backend", &backend, NULL);
    if (g_str_equal(G_OBJECT_TYPE_NAME(backend), "DConfSettingsBackend")) {
        g_autoptr(GDBusConnection) bus = g_bus_get_sync(G_BUS_TYPE_SESSION, NULL, NULL);
        if (!bus)
            g_settings_delay(opened);
    }
    return opened;
}

static bool is_stored(const char *key)
{
    if (!unstored) {
        unstored = g_variant_dict_new(NULL);
        schema = find_schema();
        settings = schema ? open_settings() : NULL;
    }
    return schema && g_settings_schema_has_key(schema, key);
}

static GVariant *look_up(const char *key)
{
    return is_stored(key) ? g_settings_get_value(settings, key)
                          : g_variant_dict_lookup_value(unstored, key, NULL);
}

void preferences_get(const char *key, const char *format, ...)
{
    g_autoptr(GVariant) value = look_up(key);
    if (!value)
        return;
    va_list places;
    va_start(places, format);
    g_variant_get_va(value, format, NULL, &places);
    va_end(places);
}

void preferences_set(const char *key, const char *format, ...)
{
    va_list parts;
    va_start(parts, format);
    g_autoptr(GVariant) value = g_variant_ref_sink(g_variant_new_va(format, NULL, &parts));
    va_end(parts);

    g_autoptr(GVariant) old = look_up(key);
    if (!is_stored(key))
        g_variant_dict_insert_value(unstored, key, value);
    else if (!g_variant_equal(old, value))
        g_settings_set_value(settings, key, value);
}
