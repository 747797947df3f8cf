/* Checks a typed value before it goes into the model. */
#include "app/controls/value-entry.h"

#include <glib/gi18n.h>

#include "app/session/run-settings.h"
#include "model/edit.h"

struct _EcValueEntry {
    GtkEntry parent;
    EcDocument *document;
    char *key;
    char *(*get)(const char *text, const char *key);
    char *(*set)(const char *text, const char *key, const char *value);
    char *value; /* as the model has it */
};

G_DEFINE_FINAL_TYPE(EcValueEntry, ec_value_entry, GTK_TYPE_ENTRY)

static void revert(EcValueEntry *self)
{
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->value))
        gtk_editable_set_text(GTK_EDITABLE(self), self->value);
    gtk_widget_remove_css_class(GTK_WIDGET(self), "error");
}

/* What the user is typing stays, unless the model's own value has changed. */
static void show(EcValueEntry *self, EcDocument *document, const char *key, const char *fallback)
{
    g_autofree char *text = ec_document_get_text(document);
    g_autofree char *written = self->get(text, key);
    const char *value = written ? written : fallback;
    if (g_strcmp0(key, self->key) == 0 && g_strcmp0(value, self->value) == 0)
        return;

    self->document = document;
    g_free(self->key);
    self->key = g_strdup(key);
    g_free(self->value);
    self->value = g_strdup(value);
    revert(self);
}

void ec_value_entry_show_option(EcValueEntry *self, EcDocument *document, const char *key,
                                const char *fallback)
{
    self->get = model_get_option;
    self->set = model_set_option;
    show(self, document, key, fallback);
}

void ec_value_entry_show_initial(EcValueEntry *self, EcDocument *document, const char *name)
{
    self->get = model_get_initial;
    self->set = model_set_initial;
    show(self, document, name, "0");
}

/* Why `edited` must not replace the model, or NULL. The caller frees it. */
static char *find_fault(EcValueEntry *self, const char *edited, const char *value)
{
    if (!ec_session_get_error(ec_document_get_session(self->document))) {
        g_autoptr(GError) error = NULL;
        g_autoptr(Problem) problem = run_settings_read_model(edited, &error);
        if (!problem)
            return g_strdup_printf(_("Not used: %s"), error->message);
    }
    g_autofree char *read_back = self->get(edited, self->key);
    if (g_strcmp0(read_back, value) != 0)
        return g_strdup_printf(_("Not used: “%s” is not one value"), value);
    return NULL;
}

static void commit(EcValueEntry *self)
{
    if (!self->document)
        return;
    g_autofree char *value = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self))));
    if (*value == '\0' || g_str_equal(value, self->value)) {
        revert(self);
        return;
    }

    g_autofree char *text = ec_document_get_text(self->document);
    g_autofree char *edited = self->set(text, self->key, value);
    g_autofree char *fault = find_fault(self, edited, value);
    if (fault) {
        gtk_widget_add_css_class(GTK_WIDGET(self), "error");
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s", fault);
    } else {
        ec_document_edit(self->document, edited);
    }
}

/* A refused value must not stand beside a cover that was computed without it. */
static void leave(EcValueEntry *self)
{
    if (!self->document)
        return;
    if (!gtk_widget_has_css_class(GTK_WIDGET(self), "error"))
        commit(self);
    revert(self);
}

static void clear_error(GtkWidget *widget)
{
    gtk_widget_remove_css_class(widget, "error");
}

static void ec_value_entry_finalize(GObject *object)
{
    EcValueEntry *self = EC_VALUE_ENTRY(object);
    g_free(self->key);
    g_free(self->value);
    G_OBJECT_CLASS(ec_value_entry_parent_class)->finalize(object);
}

static void ec_value_entry_class_init(EcValueEntryClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_value_entry_finalize;
}

static void ec_value_entry_init(EcValueEntry *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
    g_signal_connect(self, "activate", G_CALLBACK(commit), NULL);
    g_signal_connect(self, "changed", G_CALLBACK(clear_error), NULL);
}
