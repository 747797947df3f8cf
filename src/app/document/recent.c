/* Adds to the desktop's recent files, and lists ours. */
#include "app/document/recent.h"

#include <glib/gi18n.h>

#define MAX_ITEMS 10

void recent_add(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autofree char *uri = g_file_get_uri(file);
    GtkRecentData data = {
        .mime_type =
            (char *)(g_str_has_suffix(path, ".svg") ? "image/svg+xml" : "text/x-ode-model"),
        .app_name = (char *)"EndCover",
        .app_exec = (char *)"endcover %f",
    };
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

static int latest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void add_item(GMenu *menu, GtkRecentInfo *info)
{
    /* One underscore would mark a mnemonic. */
    g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(info));
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "file.open-uri", "s", gtk_recent_info_get_uri(info));
    g_menu_append_item(menu, item);
}

static void refill(GMenu *menu)
{
    GList *infos =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), latest_first);
    int count = 0;
    g_menu_remove_all(menu);
    for (GList *link = infos; link && count < MAX_ITEMS; link = link->next) {
        if (gtk_recent_info_has_application(link->data, "EndCover") &&
            gtk_recent_info_exists(link->data)) {
            add_item(menu, link->data);
            count++;
        }
    }
    if (count == 0) /* an item whose action does not exist is greyed out */
        g_menu_append(menu, _("No Recent Files"), "file.none");
    g_list_free_full(infos, (GDestroyNotify)gtk_recent_info_unref);
}

void recent_fill_menu(GMenu *menu)
{
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(refill), menu,
                            G_CONNECT_SWAPPED);
    refill(menu);
}
