/* Shows the settings that bound a run, and writes them into the model. */
#include "app/inspector/run-page.h"

#include <glib/gi18n.h>

#include "app/controls/value-entry.h"
#include "app/session/run-settings.h"

struct _EcRunPage {
    GtkBox parent;
    EcDocument *document;
    bool is_updating;

    GtkDropDown *precision_choice;
    EcValueEntry *seconds_entry, *boxes_entry;
};

G_DEFINE_FINAL_TYPE(EcRunPage, ec_run_page, GTK_TYPE_BOX)

/* In the order of the drop-down. */
static const guint precisions[] = {0, 53, 128, 256, 1024, 4096, 16384};

static void show_limit(EcValueEntry *entry, double limit)
{
    g_autofree char *text = g_strdup_printf("%.15g", limit);
    ec_value_entry_show(entry, text);
}

static void update(EcRunPage *self)
{
    const Problem *problem = ec_session_get_problem(ec_document_get_session(self->document));
    if (!problem || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    Options options = run_settings_get_options(problem);
    guint chosen = 0;
    while (precisions[chosen] < options.precision)
        chosen++;
    self->is_updating = true;
    gtk_drop_down_set_selected(self->precision_choice, chosen);
    self->is_updating = false;
    show_limit(self->seconds_entry, options.max_seconds);
    show_limit(self->boxes_entry, (double)options.max_boxes);
}

static void choose_precision(EcRunPage *self)
{
    guint bits = precisions[gtk_drop_down_get_selected(self->precision_choice)];
    g_autofree char *value = bits > 0 ? g_strdup_printf("%u", bits) : g_strdup("auto");
    if (self->document && !self->is_updating)
        ec_document_set_option(self->document, "precision", value);
}

static char *type_limit(EcRunPage *self, const char *value, EcValueEntry *entry)
{
    double amount = 0;
    if (!run_settings_read_amount(value, &amount))
        return g_strdup(_("a limit is a number up to 1e12, or 0 for none"));
    ec_document_set_option(self->document,
                           entry == self->seconds_entry ? "max_seconds" : "max_boxes", value);
    return NULL;
}

void ec_run_page_set_document(EcRunPage *self, EcDocument *document)
{
    self->document = document;
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    ec_document_watch(document, WATCH_MODEL, G_CALLBACK(update), self);
}

static void ec_run_page_class_init(EcRunPageClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EC_TYPE_VALUE_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/run-page.ui");
    gtk_widget_class_bind_template_child(widget_class, EcRunPage, precision_choice);
    gtk_widget_class_bind_template_child(widget_class, EcRunPage, seconds_entry);
    gtk_widget_class_bind_template_child(widget_class, EcRunPage, boxes_entry);
    gtk_widget_class_bind_template_callback(widget_class, choose_precision);
    gtk_widget_class_bind_template_callback(widget_class, type_limit);
}

static void ec_run_page_init(EcRunPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
