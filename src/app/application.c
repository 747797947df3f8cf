/* Starts the application: its options, accelerators and style. */
#include "app/application.h"

#include <glib/gi18n.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/support/screen.h"
#include "app/window.h"
#include "config.h"
#include "ui-resources.h"

static const struct {
    const char *action;
    const char *keys[3];
} accelerators[] = {
    {"file.new", {"<Control>n"}},
    {"file.open", {"<Control>o"}},
    {"file.save", {"<Control>s"}},
    {"file.save-as", {"<Control><Shift>s"}},
    {"file.export", {"<Control>e"}},
    {"model.undo", {"<Control>z"}},
    {"model.redo", {"<Control><Shift>z", "<Control>y"}},
    {"model.restart", {"<Control>r"}},
    {"model.show-boxes", {"<Control>1"}},
    {"model.show-filler", {"<Control>2"}},
    {"model.show-stage-ends", {"<Control>3"}},
    {"model.show-stage-enclosures", {"<Control>4"}},
    {"model.show-initial", {"<Control>5"}},
    {"model.show-field", {"<Control>6"}},
    {"model.show-trajectories", {"<Control>7"}},
    {"view.fit", {"<Control>0"}},
    {"view.cover", {"<Control>9"}},
    {"view.zoom-in", {"<Control>plus", "<Control>equal"}},
    {"view.zoom-out", {"<Control>minus"}},
    {"view.sidebar", {"F8"}},
    {"view.inspector", {"F9"}},
    {"win.present", {"F11"}},
    {"win.help::models", {"F1"}},
    {"win.help::mouse-and-keys", {"<Control>question"}},
    {"win.play", {"<Control>Return"}},
    {"win.switch-focus", {"F6"}},
    {"window.close", {"<Control>q", "<Control>w"}},
};

static void set_dark(GSimpleAction *action, GVariant *is_dark, G_GNUC_UNUSED gpointer data)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       g_variant_get_boolean(is_dark)
                                           ? ADW_COLOR_SCHEME_FORCE_DARK
                                           : ADW_COLOR_SCHEME_FORCE_LIGHT);
    g_simple_action_set_state(action, is_dark);
}

static void follow_style(GSimpleAction *action)
{
    gboolean is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    g_simple_action_set_state(action, g_variant_new_boolean(is_dark));
}

/* The style follows the desktop's until this action overrules it, say for a projector. */
static void add_dark_action(GtkApplication *application)
{
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful("dark", NULL, g_variant_new_boolean(FALSE));
    follow_style(action);
    g_signal_connect(action, "change-state", G_CALLBACK(set_dark), NULL);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(follow_style), action, G_CONNECT_SWAPPED);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
}

static void start_up(GtkApplication *application)
{
    screen_look_for_gpu(gdk_display_get_default());
    gtk_source_init();
    gtk_window_set_default_icon_name(APP_ID);
    add_dark_action(application);
    for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(application, accelerators[i].action,
                                              accelerators[i].keys);
}

static int check_options(G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
    g_autofree const char **models = NULL;
    if (g_variant_dict_contains(options, "version")) {
        g_print("endcover %s\n", VERSION);
        return 0;
    }
    if (g_variant_dict_lookup(options, G_OPTION_REMAINING, "^a&ay", &models) && models[0] &&
        models[1]) {
        g_printerr("endcover: %s\n", _("give one model at most"));
        return 2;
    }
    return -1;
}

static int open_window(GtkApplication *application, GApplicationCommandLine *command_line)
{
    GVariantDict *options = g_application_command_line_get_options_dict(command_line);
    g_autofree const char **models = NULL;
    g_variant_dict_lookup(options, G_OPTION_REMAINING, "^a&ay", &models);
    if (ec_window_recover_all(application) == 0 || models)
        ec_window_new(application, models ? models[0] : NULL);
    return 0;
}

/* Each frame needs images of a few megabytes. By default glibc gives their pages back to the kernel
 * every time, and faulting them in again takes longer than painting. */
static void keep_image_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

GtkApplication *application_new(void)
{
    static const GOptionEntry options[] = {
        {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Show the version"), NULL},
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, N_("[MODEL]")},
        {0},
    };

    screen_assume_no_gpu();
    keep_image_memory();
    ui_register_resource();
    g_set_application_name("EndCover");

    GApplication *application = G_APPLICATION(
        adw_application_new(APP_ID, G_APPLICATION_NON_UNIQUE | G_APPLICATION_HANDLES_COMMAND_LINE));
    g_application_add_main_option_entries(application, options);
    g_application_set_option_context_summary(
        application, _("Shows a proved cover of where a box of initial values goes.\n"
                       "MODEL is an .ode file or the name of an example."));
    g_signal_connect(application, "handle-local-options", G_CALLBACK(check_options), NULL);
    g_signal_connect(application, "startup", G_CALLBACK(start_up), NULL);
    g_signal_connect(application, "command-line", G_CALLBACK(open_window), NULL);
    return GTK_APPLICATION(application);
}
