/* Checks a typed value before it goes into the model. */
#include "app/controls/value-entry.h"

#include <glib/gi18n.h>

#include "app/session/run-settings.h"
#include "model/edit.h"
#include "model/model.h"

struct _EcValueEntry {
    GtkEntry parent;
    EcDocument *document;
    char *key;
    char *(*get)(const char *text, const char *key);
    char *(*set)(const char *text, const char *key, const char *value);
    char *value; /* the one in force */
};

G_DEFINE_FINAL_TYPE(EcValueEntry, ec_value_entry, GTK_TYPE_ENTRY)

static guint typed_signal;

static void revert(EcValueEntry *self)
{
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self)), self->value))
        gtk_editable_set_text(GTK_EDITABLE(self), self->value);
    gtk_widget_remove_css_class(GTK_WIDGET(self), "error");
}

void ec_value_entry_show(EcValueEntry *self, const char *value)
{
    if (g_strcmp0(value, self->value) == 0)
        return;
    g_free(self->value);
    self->value = g_strdup(value);
    revert(self);
}

static void show(EcValueEntry *self, EcDocument *document, const char *key, const char *fallback)
{
    self->document = document;
    if (g_strcmp0(key, self->key) != 0) {
        g_free(self->key);
        self->key = g_strdup(key);
        g_clear_pointer(&self->value, g_free);
    }
    g_autofree char *text = ec_document_get_text(document);
    g_autofree char *written = self->get(text, key);
    ec_value_entry_show(self, written ? written : fallback);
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
    show(self, document, name,
         ec_session_is_portrait(ec_document_get_session(document)) ? "" : "0");
}

static char *refuse_list(const char *value)
{
    return g_strdup_printf(_("“%s” is not one value"), value);
}

/* Why `edited` must not replace the model, or NULL. The caller frees it. */
static char *find_fault(EcValueEntry *self, const char *edited, const char *value)
{
    if (!ec_session_get_error(ec_document_get_session(self->document))) {
        g_autoptr(GError) error = NULL;
        g_autoptr(Problem) problem = run_settings_read_model(edited, &error);
        if (!problem && !g_error_matches(error, MODEL_ERROR, MODEL_ERROR_HURRIED))
            return g_strdup(error->message);
    }
    g_autofree char *read_back = self->get(edited, self->key);
    if (g_strcmp0(read_back, value) != 0)
        return refuse_list(value);
    return NULL;
}

static char *write_to_model(EcValueEntry *self, const char *value)
{
    g_autofree char *text = ec_document_get_text(self->document);
    g_autofree char *edited = self->set(text, self->key, value);
    char *fault = find_fault(self, edited, value);
    if (!fault)
        ec_document_edit(self->document, edited);
    return fault;
}

char *value_entry_read_number(const char *formula, double *number)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) problem = model_read("x' = 0", &(Overrides){.times = formula}, &error);
    if (!problem)
        return g_strdup(error->message);
    *number = problem->times[0].nearest;
    return problem->n_times == 1 && !strpbrk(formula, ":[") && !strstr(formula, "..")
               ? NULL
               : refuse_list(formula);
}

/* Returns whether the value was taken. */
static bool commit(EcValueEntry *self)
{
    if (!self->value)
        return true;
    g_autofree char *value = g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self))));
    g_autofree char *fault = NULL;
    if (*value != '\0' && !g_str_equal(value, self->value))
        g_signal_emit(self, typed_signal, 0, value, &fault);
    if (!fault) {
        revert(self);
        return true;
    }

    g_autofree char *message = g_strdup_printf(_("Not used: %s"), fault);
    gtk_widget_add_css_class(GTK_WIDGET(self), "error");
    gtk_widget_activate_action(GTK_WIDGET(self), "win.tell", "s", message);
    return false;
}

/* The plot's single keys then work at once. A popover keeps the focus, for its other entries. */
static void activate(EcValueEntry *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    if (commit(self) && !gtk_widget_get_ancestor(widget, GTK_TYPE_POPOVER))
        gtk_widget_activate_action(widget, "win.focus-plot", NULL);
}

/* A refused value must not stand beside a cover that was computed without it. */
static void leave(EcValueEntry *self)
{
    if (!self->value)
        return;
    if (!gtk_widget_has_css_class(GTK_WIDGET(self), "error"))
        commit(self);
    revert(self);
    gtk_editable_set_position(GTK_EDITABLE(self), 0); /* a long value shows its start */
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
    typed_signal = g_signal_new_class_handler(
        "typed", EC_TYPE_VALUE_ENTRY, G_SIGNAL_RUN_LAST, G_CALLBACK(write_to_model),
        g_signal_accumulator_first_wins, NULL, NULL, G_TYPE_STRING, 1, G_TYPE_STRING);
}

static void ec_value_entry_init(EcValueEntry *self)
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(leave), self);
    gtk_widget_add_controller(GTK_WIDGET(self), focus);
    g_signal_connect(self, "activate", G_CALLBACK(activate), NULL);
    g_signal_connect(self, "changed", G_CALLBACK(clear_error), NULL);
}
