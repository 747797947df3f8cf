/* Edits, loads and saves the model's text, and feeds it to the session. */
#include "app/document/document.h"

#include <glib/gi18n.h>

#include "app/document/model-file.h"
#include "figure/export/export.h"
#include "figure/export/reopen.h"
#include "figure/view/settings.h"
#include "model/edit.h"
#include "model/model.h"

struct _EcDocument {
    GtkSourceBuffer parent;
    EcSession *session;
    ModelFile *file;  /* NULL if it has none */
    GBytes *conflict; /* the version of the file that was last reported as one */
    char *saved_text;
    guint publish_source;
};

G_DEFINE_FINAL_TYPE(EcDocument, ec_document, GTK_SOURCE_TYPE_BUFFER)

static guint loaded_signal;
static guint conflict_signal;
static guint reloaded_signal;
static guint restarted_signal;
static guint saved_signal;
static guint session_changed_signal;
static guint model_changed_signal;

char *ec_document_get_text(EcDocument *self)
{
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self), &start, &end);
    return gtk_text_iter_get_text(&start, &end);
}

static void publish(EcDocument *self)
{
    g_clear_handle_id(&self->publish_source, g_source_remove);
    g_autofree char *text = ec_document_get_text(self);
    ec_session_set_text(self->session, text);
}

static gboolean publish_when_idle(gpointer data)
{
    EcDocument *self = data;
    self->publish_source = 0;
    publish(self);
    return G_SOURCE_REMOVE;
}

/* One paste or undo is many changes, of which only the last is a text worth reading. The priority
 * puts the session up to date before the next event is handled or the next frame is drawn. */
static void ec_document_changed(GtkTextBuffer *buffer)
{
    EcDocument *self = EC_DOCUMENT(buffer);
    GTK_TEXT_BUFFER_CLASS(ec_document_parent_class)->changed(buffer);
    if (!self->publish_source)
        self->publish_source = g_idle_add_full(G_PRIORITY_HIGH, publish_when_idle, self, NULL);
}

static bool is_continuation(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* The bytes at the start and at the end that two texts share, in whole characters. */
static void measure_shared(const char *a, const char *b, gsize *head, gsize *tail)
{
    gsize length_a = strlen(a);
    gsize length_b = strlen(b);
    for (*head = 0; a[*head] && a[*head] == b[*head];)
        ++*head;
    while (is_continuation(a[*head]))
        --*head;

    gsize most = MIN(length_a, length_b) - *head;
    for (*tail = 0; *tail < most && a[length_a - *tail - 1] == b[length_b - *tail - 1];)
        ++*tail;
    while (is_continuation(a[length_a - *tail]))
        --*tail;
}

void ec_document_edit(EcDocument *self, const char *text)
{
    g_autofree char *old = ec_document_get_text(self);
    if (g_str_equal(old, text))
        return;
    gsize head = 0;
    gsize tail = 0;
    measure_shared(old, text, &head, &tail);

    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_iter_at_offset(buffer, &start, (int)g_utf8_strlen(old, (gssize)head));
    gtk_text_buffer_get_iter_at_offset(buffer, &end,
                                       (int)g_utf8_strlen(old, (gssize)(strlen(old) - tail)));
    gtk_text_buffer_begin_user_action(buffer);
    gtk_text_buffer_delete(buffer, &start, &end);
    gtk_text_buffer_insert(buffer, &start, text + head, (int)(strlen(text) - head - tail));
    gtk_text_buffer_end_user_action(buffer);
    publish(self);
}

void ec_document_set_option(EcDocument *self, const char *key, const char *value)
{
    g_autofree char *text = ec_document_get_text(self);
    g_autofree char *edited = model_set_option(text, key, value);
    ec_document_edit(self, edited);
}

void ec_document_set_dragging(EcDocument *self, bool dragging)
{
    if (dragging == ec_session_is_dragging(self->session))
        return;
    if (dragging)
        gtk_text_buffer_begin_user_action(GTK_TEXT_BUFFER(self));
    else
        gtk_text_buffer_end_user_action(GTK_TEXT_BUFFER(self));
    ec_session_set_dragging(self->session, dragging);
}

/* A scale does not say when it is being dragged, so this watches its events go by. */
static gboolean note_slider_event(EcDocument *self, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);
    if (type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN)
        ec_document_set_dragging(self, true);
    else if (type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL ||
             type == GDK_GRAB_BROKEN)
        ec_document_set_dragging(self, false);
    return GDK_EVENT_PROPAGATE;
}

void ec_document_watch_slider(EcDocument *self, GtkWidget *slider)
{
    GtkEventController *events = gtk_event_controller_legacy_new();
    gtk_event_controller_set_propagation_phase(events, GTK_PHASE_CAPTURE);
    g_signal_connect_object(events, "event", G_CALLBACK(note_slider_event), self,
                            G_CONNECT_SWAPPED);
    gtk_widget_add_controller(slider, events);
}

void ec_document_restart(EcDocument *self)
{
    ec_session_restart(self->session);
    g_signal_emit(self, restarted_signal, 0);
}

/* Takes over the file, which may be NULL. */
static void set_file(EcDocument *self, ModelFile *file)
{
    g_clear_pointer(&self->file, model_file_free);
    self->file = file;
    if (file)
        model_file_watch(file, (void (*)(gpointer))ec_document_check_file, self);
}

static void mark_saved(EcDocument *self)
{
    g_clear_pointer(&self->conflict, g_bytes_unref);
    g_free(self->saved_text);
    self->saved_text = ec_document_get_text(self);
}

static void load(EcDocument *self, const char *text, ModelFile *file)
{
    GtkTextBuffer *buffer = GTK_TEXT_BUFFER(self);
    ec_document_set_dragging(self, false);
    gtk_text_buffer_begin_irreversible_action(buffer);
    gtk_text_buffer_set_text(buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(buffer);

    GtkTextIter start;
    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_place_cursor(buffer, &start);
    set_file(self, file);
    mark_saved(self);

    ec_session_reset(self->session);
    g_signal_emit(self, loaded_signal, 0);
    publish(self);
}

void ec_document_load(EcDocument *self, const char *text)
{
    load(self, text, NULL);
}

bool ec_document_open(EcDocument *self, const char *path, GError **error)
{
    g_autoptr(ModelFile) file = reopen_is_svg(path) ? NULL : model_file_new(path, NULL);
    g_autofree char *text = file ? model_file_read(file, error) : reopen_load_model(path, error);
    if (text)
        load(self, text, g_steal_pointer(&file));
    return text != NULL;
}

void ec_document_restore(EcDocument *self, const char *text, const char *path)
{
    ModelFile *file = path ? model_file_new(path, NULL) : NULL;
    char *saved = file ? model_file_read(file, NULL) : NULL;
    load(self, text, file);
    g_free(self->saved_text);
    self->saved_text = saved ? saved : g_strdup("");
    g_signal_emit(self, model_changed_signal, 0);
}

bool ec_document_reload(EcDocument *self, GError **error)
{
    g_autofree char *text = model_file_read(self->file, error);
    if (!text)
        return false;
    ec_document_edit(self, text);
    mark_saved(self);
    g_signal_emit(self, saved_signal, 0);
    g_signal_emit(self, reloaded_signal, 0);
    return true;
}

/* An empty file is likely one that an editor is about to fill. */
void ec_document_check_file(EcDocument *self)
{
    g_autoptr(GBytes) change = self->file ? model_file_find_change(self->file) : NULL;
    if (!change || g_bytes_get_size(change) == 0 ||
        (self->conflict && g_bytes_equal(change, self->conflict)))
        return;
    if (!ec_document_has_unsaved_work(self) && ec_document_reload(self, NULL))
        return;
    g_clear_pointer(&self->conflict, g_bytes_unref);
    self->conflict = g_steal_pointer(&change);
    g_signal_emit(self, conflict_signal, 0);
}

static bool check_unchanged(const ModelFile *file, GError **error)
{
    g_autoptr(GBytes) change = model_file_find_change(file);
    if (change)
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                            _("Another program has changed the file."));
    return change == NULL;
}

bool ec_document_save(EcDocument *self, const char *path, SaveFlags flags, GError **error)
{
    if (export_knows_format(path)) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME,
                            _("That is a name for a figure. Give one that ends in .ode, or use "
                              "Export."));
        return false;
    }
    g_autoptr(ModelFile) file = model_file_new(path, self->file);
    bool is_own = !g_strcmp0(model_file_get_path(file), ec_document_get_path(self));
    if (is_own && !(flags & SAVE_OVER_CHANGES) && !check_unchanged(self->file, error))
        return false;
    if (flags & SAVE_AS_UTF8)
        model_file_use_utf8(file);
    g_autofree char *text = ec_document_get_text(self);
    if (!model_file_write(file, text, error))
        return false;
    set_file(self, g_steal_pointer(&file));
    mark_saved(self);
    g_signal_emit(self, saved_signal, 0);
    return true;
}

const char *ec_document_get_path(EcDocument *self)
{
    return self->file ? model_file_get_path(self->file) : NULL;
}

/* Looking at an example through other layers or axes is not work. */
bool ec_document_has_unsaved_work(EcDocument *self)
{
    g_autofree char *text = ec_document_get_text(self);
    return self->file ? !g_str_equal(text, self->saved_text)
                      : !settings_alone_differ(self->saved_text, text);
}

EcSession *ec_document_get_session(EcDocument *self)
{
    return self->session;
}

/* Watchers listen to the document, because a run that is ending can keep the session alive longer.
 */
static void relay_change(EcDocument *self)
{
    g_signal_emit(self, session_changed_signal, 0);
}

static void relay_reading(EcDocument *self)
{
    g_signal_emit(self, model_changed_signal, 0);
}

void ec_document_watch(EcDocument *self, Watched what, GCallback update, gpointer object)
{
    g_signal_connect_object(self, what == WATCH_MODEL ? "model-changed" : "session-changed", update,
                            object, G_CONNECT_SWAPPED);
    ((void (*)(gpointer))update)(object);
}

static void ec_document_finalize(GObject *object)
{
    EcDocument *self = EC_DOCUMENT(object);
    g_clear_handle_id(&self->publish_source, g_source_remove);
    g_object_unref(self->session);
    set_file(self, NULL);
    g_clear_pointer(&self->conflict, g_bytes_unref);
    g_free(self->saved_text);
    G_OBJECT_CLASS(ec_document_parent_class)->finalize(object);
}

static guint add_signal(const char *name)
{
    return g_signal_new(name, EC_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                        0);
}

static void ec_document_class_init(EcDocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_document_finalize;
    GTK_TEXT_BUFFER_CLASS(class)->changed = ec_document_changed;
    loaded_signal = add_signal("loaded");
    conflict_signal = add_signal("conflict");
    reloaded_signal = add_signal("reloaded");
    restarted_signal = add_signal("restarted");
    saved_signal = add_signal("saved");
    session_changed_signal = add_signal("session-changed");
    model_changed_signal = add_signal("model-changed");
}

static void ec_document_init(EcDocument *self)
{
    self->session = ec_session_new(SESSION_GRACE_MS);
    g_signal_connect_object(self->session, "changed", G_CALLBACK(relay_change), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->session, "read", G_CALLBACK(relay_reading), self,
                            G_CONNECT_SWAPPED);
    self->saved_text = g_strdup("");
}

EcDocument *ec_document_new(void)
{
    return g_object_new(EC_TYPE_DOCUMENT, NULL);
}
