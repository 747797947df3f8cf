/* Marks errors and warnings in the text, and offers mends. */
#include "app/editor/editor.h"

#include <glib/gi18n.h>

#include "app/editor/model-summary.h"
#include "model/edit.h"
#include "model/model.h"

#define MAX_MARKED 20 /* warnings */

struct _EcEditor {
    GtkBox parent;
    EcDocument *document;
    GtkTextTag *error_tag, *fault_tag;
    bool has_tags, shows_fault;
    char *offer; /* the text that the offer button would put in place */

    GtkTextView *text_view;
    GtkRevealer *error_revealer;
    GtkLabel *error_label, *reading_label, *warning_label;
    GtkButton *offer_button, *mend_button;
};

G_DEFINE_FINAL_TYPE(EcEditor, ec_editor, GTK_TYPE_BOX)

static GtkTextIter iter_at_byte(EcEditor *self, const char *text, gsize byte)
{
    GtkTextIter iter;
    glong offset = g_utf8_strlen(text, (gssize)MIN(byte, strlen(text)));
    gtk_text_buffer_get_iter_at_offset(GTK_TEXT_BUFFER(self->document), &iter, (int)offset);
    return iter;
}

/* Returns the number of the line. Where something is missing, what comes before is underlined. */
static int underline(EcEditor *self, GtkTextTag *tag, Span span)
{
    g_autofree char *text = ec_document_get_text(self->document);
    GtkTextIter start = iter_at_byte(self, text, span.start);
    GtkTextIter end = iter_at_byte(self, text, MAX(span.end, span.start + 1));
    while (!gtk_text_iter_starts_line(&start) &&
           (gtk_text_iter_ends_line(&start) || g_unichar_isspace(gtk_text_iter_get_char(&start))))
        gtk_text_iter_backward_char(&start);

    self->has_tags = true;
    gtk_text_buffer_apply_tag(GTK_TEXT_BUFFER(self->document), tag, &start, &end);
    return gtk_text_iter_get_line(&start) + 1;
}

static void show_offer(EcEditor *self, const char *text, const GError *error)
{
    g_autofree char *name = NULL;
    g_free(self->offer);
    self->offer = model_summary_offer_parameter(text, error, &name);
    gtk_widget_set_visible(GTK_WIDGET(self->offer_button), self->offer != NULL);
    if (self->offer) {
        g_autofree char *label = g_strdup_printf(_("Make %s a Slider"), name);
        gtk_label_set_text(GTK_LABEL(gtk_button_get_child(self->offer_button)), label);
    }
}

static void accept_offer(EcEditor *self)
{
    g_autofree char *text = g_steal_pointer(&self->offer);
    if (text)
        ec_document_edit(self->document, text);
    gtk_widget_grab_focus(GTK_WIDGET(self->text_view));
}

/* The warning that is shown: the first that has a mend, or else the first. */
static const Warning *choose_warning(const Problem *problem)
{
    for (guint i = 0; i < problem->n_warnings; i++)
        if (problem->warnings[i].mend)
            return &problem->warnings[i];
    return problem->warnings;
}

static void apply_mend(EcEditor *self)
{
    const Problem *problem = ec_session_get_problem(ec_document_get_session(self->document));
    g_autofree char *text = model_apply_mend(problem->text, choose_warning(problem));
    ec_document_edit(self->document, text);
    gtk_widget_grab_focus(GTK_WIDGET(self->text_view));
}

static void show_mend(EcEditor *self, const char *mend)
{
    gtk_widget_set_visible(GTK_WIDGET(self->mend_button), mend != NULL);
    g_autofree char *shown = g_strstrip(g_strdup(mend ? mend : ""));
    g_autofree char *label = g_strdup_printf(_("Write “%s”"), shown);
    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(self->mend_button)), label);
}

/* One of them, and how many more there are. */
static void show_warnings(EcEditor *self, const Problem *problem)
{
    guint count = problem ? problem->n_warnings : 0;
    gtk_widget_set_visible(GTK_WIDGET(self->warning_label), count > 0);
    show_mend(self, count > 0 ? choose_warning(problem)->mend : NULL);
    if (count == 0)
        return;
    g_autoptr(GString) text = g_string_new(choose_warning(problem)->message);
    if (count > 1)
        g_string_append_printf(
            text, ngettext(" (and %u more warning)", " (and %u more warnings)", count - 1),
            count - 1);
    gtk_label_set_text(self->warning_label, text->str);
    for (guint i = 0; i < MIN(count, MAX_MARKED); i++)
        if (problem->warnings[i].span.start < problem->warnings[i].span.end)
            underline(self, self->fault_tag, problem->warnings[i].span);
}

static bool has_fault(EcSession *session)
{
    const Result *run = ec_session_get_run(session);
    return run && run->fault.has_operation;
}

static void show_reading(EcEditor *self, EcSession *session)
{
    const Problem *problem = ec_session_get_problem(session);
    const Result *run = ec_session_get_run(session);
    g_autofree char *reading = problem ? model_summary_equations(problem) : g_strdup("");
    if (!g_str_equal(reading, gtk_label_get_text(self->reading_label)))
        gtk_label_set_text(self->reading_label, reading);
    if (problem && has_fault(session)) {
        Span span = problem->operations[run->fault.operation].span;
        if (span.start < span.end)
            underline(self, self->fault_tag, span);
    }
}

/* Removing a tag has every line laid out again, even if none has it. */
static void remove_tags(EcEditor *self)
{
    if (!self->has_tags)
        return;
    self->has_tags = false;
    GtkTextIter start;
    GtkTextIter end;
    gtk_text_buffer_get_bounds(GTK_TEXT_BUFFER(self->document), &start, &end);
    gtk_text_buffer_remove_tag(GTK_TEXT_BUFFER(self->document), self->error_tag, &start, &end);
    gtk_text_buffer_remove_tag(GTK_TEXT_BUFFER(self->document), self->fault_tag, &start, &end);
}

static void update(EcEditor *self)
{
    EcSession *session = ec_document_get_session(self->document);
    remove_tags(self);
    self->shows_fault = has_fault(session);
    const GError *error = ec_session_get_error(session);
    show_warnings(self, error ? NULL : ec_session_get_problem(session));
    gtk_widget_set_visible(GTK_WIDGET(self->reading_label), error == NULL);
    gtk_revealer_set_reveal_child(self->error_revealer, error != NULL);
    if (!error) {
        show_reading(self, session);
        return;
    }

    show_offer(self, ec_session_get_text(session), error);
    Span span;
    g_autofree char *message =
        model_error_get_span(error, &span)
            ? g_strdup_printf(_("Line %d: %s"), underline(self, self->error_tag, span),
                              error->message)
            : g_strdup(error->message);
    gtk_label_set_text(self->error_label, message);
}

static void follow_run(EcEditor *self)
{
    if (has_fault(ec_document_get_session(self->document)) != self->shows_fault)
        update(self);
}

static void follow_theme(EcEditor *self)
{
    bool is_dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    GtkSourceStyleScheme *scheme = gtk_source_style_scheme_manager_get_scheme(
        gtk_source_style_scheme_manager_get_default(), is_dark ? "Adwaita-dark" : "Adwaita");
    gtk_source_buffer_set_style_scheme(GTK_SOURCE_BUFFER(self->document), scheme);
}

static GtkSourceLanguage *model_language(void)
{
    static GtkSourceLanguageManager *manager;
    if (!manager) {
        manager = gtk_source_language_manager_new();
        gtk_source_language_manager_prepend_search_path(
            manager, "resource:///org/endcover/EndCover/language/");
    }
    return gtk_source_language_manager_get_language(manager, "endcover");
}

void ec_editor_set_document(EcEditor *self, EcDocument *document)
{
    static const GdkRGBA red = {0.93F, 0.2F, 0.23F, 1};
    static const GdkRGBA wash = {0.93F, 0.2F, 0.23F, 0.18F};
    static const GdkRGBA amber = {0.96F, 0.7F, 0.07F, 0.45F};

    self->document = document;
    self->error_tag = gtk_text_buffer_create_tag(GTK_TEXT_BUFFER(document), "error", "underline",
                                                 PANGO_UNDERLINE_ERROR, "underline-rgba", &red,
                                                 "background-rgba", &wash, NULL);
    self->fault_tag = gtk_text_buffer_create_tag(GTK_TEXT_BUFFER(document), "fault",
                                                 "background-rgba", &amber, NULL);
    gtk_source_buffer_set_language(GTK_SOURCE_BUFFER(document), model_language());
    gtk_text_view_set_buffer(self->text_view, GTK_TEXT_BUFFER(document));
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(follow_theme), self, G_CONNECT_SWAPPED);
    follow_theme(self);
    ec_document_watch(document, WATCH_MODEL, G_CALLBACK(update), self);
    ec_document_watch(document, WATCH_SESSION, G_CALLBACK(follow_run), self);
}

static gboolean ec_editor_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(EC_EDITOR(widget)->text_view));
}

/* GtkSourceView 5.6 never frees a view with line numbers, so it must not keep the document. */
static void ec_editor_dispose(GObject *object)
{
    EcEditor *self = EC_EDITOR(object);
    g_clear_pointer(&self->offer, g_free);
    if (self->text_view)
        gtk_text_view_set_buffer(self->text_view, NULL);
    G_OBJECT_CLASS(ec_editor_parent_class)->dispose(object);
}

static void ec_editor_class_init(EcEditorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ec_editor_dispose;
    widget_class->grab_focus = ec_editor_grab_focus;

    g_type_ensure(GTK_SOURCE_TYPE_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/editor.ui");
    gtk_widget_class_bind_template_child(widget_class, EcEditor, text_view);
    gtk_widget_class_bind_template_child(widget_class, EcEditor, error_revealer);
    gtk_widget_class_bind_template_child(widget_class, EcEditor, error_label);
    gtk_widget_class_bind_template_child(widget_class, EcEditor, reading_label);
    gtk_widget_class_bind_template_child(widget_class, EcEditor, warning_label);
    gtk_widget_class_bind_template_child(widget_class, EcEditor, offer_button);
    gtk_widget_class_bind_template_child(widget_class, EcEditor, mend_button);
    gtk_widget_class_bind_template_callback(widget_class, accept_offer);
    gtk_widget_class_bind_template_callback(widget_class, apply_mend);
}

static void ec_editor_init(EcEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
