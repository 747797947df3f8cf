/* File choosers, questions, errors and the About window. */
#include "app/support/dialogs.h"

#include <glib/gi18n.h>

#include "config.h"

typedef struct {
    GCallback callback;
    GObject *owner;
} Reply;

static void reply_free(gpointer data, G_GNUC_UNUSED GClosure *closure)
{
    Reply *reply = data;
    g_object_unref(reply->owner);
    g_free(reply);
}

static void await_response(gpointer dialog, GCallback respond, GCallback callback, gpointer owner)
{
    Reply *reply = g_new(Reply, 1);
    *reply = (Reply){callback, g_object_ref(owner)};
    g_signal_connect_data(dialog, "response", respond, reply, reply_free, 0);
}

static void respond_with_file(GtkNativeDialog *dialog, int response, Reply *reply)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;
    if (file && g_file_peek_path(file))
        ((FileChosen)reply->callback)(reply->owner, g_file_peek_path(file));
    else if (file)
        dialog_show_error(gtk_native_dialog_get_transient_for(dialog), _("Not a Local File"),
                          _("Choose a file on this computer, or in a mounted folder."));
    g_object_unref(dialog);
}

static void add_filters(GtkFileChooser *chooser, const FilePrompt *prompt)
{
    g_autoptr(GtkFileFilter) wanted = gtk_file_filter_new();
    gtk_file_filter_set_name(wanted, prompt->filter_name);
    for (const char *const *suffix = prompt->suffixes; *suffix; suffix++)
        gtk_file_filter_add_suffix(wanted, *suffix);
    gtk_file_chooser_add_filter(chooser, wanted);

    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
}

void dialog_choose_file(GtkWindow *parent, const FilePrompt *prompt, FileChosen chosen,
                        gpointer owner)
{
    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        prompt->title, parent,
        prompt->name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
        prompt->accept_label, NULL);
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
    add_filters(chooser, prompt);
    if (prompt->folder) {
        g_autoptr(GFile) folder = g_file_new_for_path(prompt->folder);
        gtk_file_chooser_set_current_folder(chooser, folder, NULL);
    }
    if (prompt->name)
        gtk_file_chooser_set_current_name(chooser, prompt->name);

    await_response(dialog, G_CALLBACK(respond_with_file), G_CALLBACK(chosen), owner);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

char *dialog_add_extension(GtkWindow *parent, const char *path, const char *extension)
{
    g_autofree char *longer = g_strconcat(path, extension, NULL);
    if (!g_file_test(longer, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&longer);

    g_autofree char *name = g_filename_display_basename(longer);
    g_autofree char *message =
        g_strdup_printf(_("“%s” exists already. To replace it, give its whole name."), name);
    dialog_show_error(parent, _("Nothing Was Written"), message);
    return NULL;
}

static void respond_with_answer(AdwMessageDialog *dialog, const char *response, Reply *reply)
{
    /* The answer may close the parent, and GTK 4.8 would leave the dialog pointing at it. */
    gtk_window_set_transient_for(GTK_WINDOW(dialog), NULL);
    if (!g_str_equal(response, "cancel"))
        ((SaveAnswered)reply->callback)(reply->owner, g_str_equal(response, "save"));
}

void dialog_ask_to_save(GtkWindow *parent, SaveAnswered answered, gpointer owner)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(
        parent, _("Save Changes?"), _("The model has changes that will be lost unless you save.")));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"),
                                     "save", _("_Save"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    await_response(dialog, G_CALLBACK(respond_with_answer), G_CALLBACK(answered), owner);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void respond_to_conflict(AdwMessageDialog *dialog, const char *response, Reply *reply)
{
    gtk_window_set_transient_for(GTK_WINDOW(dialog), NULL);
    ConflictAnswer answer = g_str_equal(response, "reload")      ? CONFLICT_RELOAD
                            : g_str_equal(response, "overwrite") ? CONFLICT_OVERWRITE
                                                                 : CONFLICT_LEAVE;
    ((ConflictAnswered)reply->callback)(reply->owner, answer);
}

void dialog_ask_about_conflict(GtkWindow *parent, const char *path, ConflictAnswered answered,
                               gpointer owner)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *message =
        g_strdup_printf(_("Another program has changed “%s”. Reload to take its version, or "
                          "overwrite it with the one in this window."),
                        name);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, _("The File Has Changed"), message));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "reload", _("_Reload"),
                                     "overwrite", _("_Overwrite"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "overwrite", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_default_response(dialog, "cancel");
    adw_message_dialog_set_close_response(dialog, "cancel");
    await_response(dialog, G_CALLBACK(respond_to_conflict), G_CALLBACK(answered), owner);
    gtk_window_present(GTK_WINDOW(dialog));
}

void dialog_ask_for_utf8(GtkWindow *parent, const char *reason, SaveAnswered answered,
                         gpointer owner)
{
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, _("Save as UTF-8?"), reason));
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "save", _("_Save as UTF-8"),
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    await_response(dialog, G_CALLBACK(respond_with_answer), G_CALLBACK(answered), owner);
    gtk_window_present(GTK_WINDOW(dialog));
}

bool dialog_is_open(GtkWindow *parent)
{
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWindow) window = g_list_model_get_item(windows, i);
        if (gtk_window_get_transient_for(window) == parent && gtk_window_get_modal(window) &&
            gtk_widget_get_visible(GTK_WIDGET(window)))
            return true;
    }
    return false;
}

void dialog_show_error(GtkWindow *parent, const char *heading, const char *message)
{
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(parent, heading, message));
    adw_message_dialog_add_response(dialog, "close", _("_Close"));
    adw_message_dialog_set_default_response(dialog, "close");
    gtk_window_present(GTK_WINDOW(dialog));
}

void dialog_show_about(GtkWindow *parent)
{
    adw_show_about_window(parent, "application-name", "EndCover", "application-icon", APP_ID,
                          "version", VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
                          _("Proved covers of where a box of initial values goes, after “End Cover "
                            "for Initial Value Problem” by Bingwei Zhang and Chee Yap."),
                          NULL);
}
