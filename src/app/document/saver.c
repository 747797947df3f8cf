/* Each refusal to save becomes a question, and each answer another try. */
#include "app/document/saver.h"

#include <glib/gi18n.h>

#include "app/document/recent.h"
#include "app/support/dialogs.h"

struct _EcSaver {
    GObject parent;
    GtkWindow *window;
    EcDocument *document;
    char *target;      /* the file being saved */
    SaveFlags flags;   /* what the user has allowed for that */
    bool is_requested; /* by ec_saver_save(), and not by a conflict */
    bool is_asking;    /* about a conflict */
};

G_DEFINE_FINAL_TYPE(EcSaver, ec_saver, G_TYPE_OBJECT)

static guint done_signal;

static void try_to_save(EcSaver *self);

static void take_conflict_answer(gpointer owner, ConflictAnswer answer)
{
    EcSaver *self = owner;
    g_autoptr(GError) error = NULL;
    self->is_asking = false;
    if (answer == CONFLICT_OVERWRITE) {
        self->flags |= SAVE_OVER_CHANGES;
        try_to_save(self);
    } else if (answer == CONFLICT_RELOAD && !ec_document_reload(self->document, &error)) {
        dialog_show_error(self->window, _("Could Not Open the Model"), error->message);
    }
}

static void ask_about_conflict(EcSaver *self)
{
    if (!self->is_asking)
        dialog_ask_about_conflict(self->window, self->target, take_conflict_answer, self);
    self->is_asking = true;
}

static void save_as_utf8(gpointer owner, G_GNUC_UNUSED bool wants_to_save)
{
    EcSaver *self = owner;
    self->flags |= SAVE_AS_UTF8;
    try_to_save(self);
}

static void try_to_save(EcSaver *self)
{
    g_autoptr(GError) error = NULL;
    if (ec_document_save(self->document, self->target, self->flags, &error)) {
        recent_add(ec_document_get_path(self->document));
        if (self->is_requested)
            g_signal_emit(self, done_signal, 0);
    } else if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
        ask_about_conflict(self);
    } else if (error->domain == G_CONVERT_ERROR) {
        dialog_ask_for_utf8(self->window, error->message, save_as_utf8, self);
    } else {
        dialog_show_error(self->window, _("Could Not Save the Model"), error->message);
    }
}

static void aim_at(EcSaver *self, const char *path)
{
    g_free(self->target);
    self->target = g_strdup(path);
    self->flags = SAVE_PLAINLY;
}

void ec_saver_save(EcSaver *self, const char *path)
{
    aim_at(self, path);
    self->is_requested = true;
    try_to_save(self);
}

/* While another dialog is open, the question waits for the next save. */
static void report_conflict(EcSaver *self)
{
    if (!self->window || dialog_is_open(self->window))
        return;
    self->is_requested = false;
    aim_at(self, ec_document_get_path(self->document));
    ask_about_conflict(self);
}

static void report_reload(EcSaver *self)
{
    if (self->window)
        gtk_widget_activate_action(GTK_WIDGET(self->window), "win.tell", "s",
                                   _("The model was reloaded from its file"));
}

/* Not every file system reports changes, so also look when the user comes back to the window. */
static void follow_file(EcSaver *self)
{
    g_signal_connect_object(self->document, "conflict", G_CALLBACK(report_conflict), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->document, "reloaded", G_CALLBACK(report_reload), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->window, "notify::is-active", G_CALLBACK(ec_document_check_file),
                            self->document, G_CONNECT_SWAPPED);
}

static void ec_saver_finalize(GObject *object)
{
    EcSaver *self = EC_SAVER(object);
    g_clear_weak_pointer(&self->window);
    g_free(self->target);
    G_OBJECT_CLASS(ec_saver_parent_class)->finalize(object);
}

static void ec_saver_class_init(EcSaverClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_saver_finalize;
    done_signal =
        g_signal_new("done", EC_TYPE_SAVER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ec_saver_init(G_GNUC_UNUSED EcSaver *self)
{
}

EcSaver *ec_saver_new(GtkWindow *window, EcDocument *document)
{
    EcSaver *self = g_object_new(EC_TYPE_SAVER, NULL);
    g_set_weak_pointer(&self->window, window);
    self->document = document;
    follow_file(self);
    return self;
}
