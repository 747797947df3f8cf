/* The rows of parameters, with their sliders. */
#include "app/controls/parameters.h"

#include <glib/gi18n.h>

#include "app/controls/value-entry.h"
#include "app/editor/model-summary.h"
#include "figure/view/ticks.h"
#include "model/edit.h"

#define STOPS 200

enum {
    COLUMN_NAME,
    COLUMN_ENTRY,
    COLUMN_SCALE,
    N_COLUMNS
};

struct _EcParameters {
    GtkGrid parent;
    EcDocument *document;
    Problem *problem; /* the one shown */
};

G_DEFINE_FINAL_TYPE(EcParameters, ec_parameters, GTK_TYPE_GRID)

static gpointer child_at(EcParameters *self, int column, int row)
{
    return gtk_grid_get_child_at(GTK_GRID(self), column, row);
}

static gboolean slide(EcParameters *self, G_GNUC_UNUSED GtkScrollType scroll, double value,
                      GtkRange *scale)
{
    int row = 0;
    gtk_grid_query_child(GTK_GRID(self), GTK_WIDGET(scale), NULL, &row, NULL, NULL);
    GtkAdjustment *range = gtk_range_get_adjustment(scale);
    value = fmin(fmax(value, gtk_adjustment_get_lower(range)), gtk_adjustment_get_upper(range));
    g_autofree char *number = round_text(value, gtk_adjustment_get_step_increment(range));
    g_autofree char *text = ec_document_get_text(self->document);
    g_autofree char *edited =
        model_set_initial(text, gtk_label_get_text(child_at(self, COLUMN_NAME, row)), number);
    ec_document_edit(self->document, edited);
    return GDK_EVENT_STOP;
}

static void add_row(EcParameters *self, int row)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "width-chars", 4,
                                    "max-width-chars", 8, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *entry =
        g_object_new(EC_TYPE_VALUE_ENTRY, "width-chars", 7, "max-width-chars", 7, "tooltip-text",
                     _("A number, or a range for an uncertain parameter"), NULL);
    GtkWidget *scale = g_object_new(GTK_TYPE_SCALE, "hexpand", TRUE, "tooltip-text",
                                    _("Type a value beyond its ends to make it longer"), NULL);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), entry);
    g_signal_connect_swapped(scale, "change-value", G_CALLBACK(slide), self);
    ec_document_watch_slider(self->document, scale);
    gtk_grid_attach(GTK_GRID(self), label, COLUMN_NAME, row, 1, 1);
    gtk_grid_attach(GTK_GRID(self), entry, COLUMN_ENTRY, row, 1, 1);
    gtk_grid_attach(GTK_GRID(self), scale, COLUMN_SCALE, row, 1, 1);
}

/* From 0 to a round number at least twice the value. */
static void span_scale(GtkAdjustment *range, double value)
{
    double end = isnormal(value) ? round_step(2 * fabs(value)) : 1;
    double step = round_step(end / STOPS);
    gtk_adjustment_configure(range, value, value > 0 ? 0 : -end, value < 0 ? 0 : end, step,
                             10 * step, 0);
}

static void show_row(EcParameters *self, int row, const Parameter *parameter, bool is_fresh)
{
    GtkLabel *label = child_at(self, COLUMN_NAME, row);
    gpointer scale = child_at(self, COLUMN_SCALE, row);
    GtkAdjustment *range = gtk_range_get_adjustment(scale);
    if (is_fresh || !g_str_equal(gtk_label_get_text(label), parameter->name) ||
        parameter->value < gtk_adjustment_get_lower(range) ||
        parameter->value > gtk_adjustment_get_upper(range)) {
        gtk_label_set_text(label, parameter->name);
        gtk_accessible_update_property(scale, GTK_ACCESSIBLE_PROPERTY_LABEL, parameter->name, -1);
        span_scale(range, parameter->value);
    }
    gtk_adjustment_set_value(range, parameter->value);
    ec_value_entry_show_initial(child_at(self, COLUMN_ENTRY, row), self->document, parameter->name);
}

/* Spare rows are hidden and not destroyed: an entry's own edit may be what made it spare. */
static void update(EcParameters *self)
{
    Problem *problem = ec_session_get_problem(ec_document_get_session(self->document));
    if (problem && problem == self->problem)
        return;
    bool is_fresh = self->problem == NULL;
    g_clear_pointer(&self->problem, problem_unref);
    self->problem = problem ? problem_ref(problem) : NULL;

    g_autoptr(GArray) parameters = model_summary_list_parameters(problem);
    int count = (int)parameters->len;
    for (int row = 0; row < count || child_at(self, COLUMN_NAME, row); row++) {
        if (!child_at(self, COLUMN_NAME, row))
            add_row(self, row);
        for (int column = 0; column < N_COLUMNS; column++)
            gtk_widget_set_visible(child_at(self, column, row), row < count);
        if (row < count)
            show_row(self, row, &g_array_index(parameters, Parameter, row), is_fresh);
    }
    gtk_widget_set_visible(GTK_WIDGET(self), count > 0);
}

static void forget_problem(EcParameters *self)
{
    g_clear_pointer(&self->problem, problem_unref);
}

void ec_parameters_set_document(EcParameters *self, EcDocument *document)
{
    self->document = document;
    g_signal_connect_object(document, "loaded", G_CALLBACK(forget_problem), self,
                            G_CONNECT_SWAPPED);
    ec_document_watch(document, G_CALLBACK(update), self);
}

static void ec_parameters_finalize(GObject *object)
{
    forget_problem(EC_PARAMETERS(object));
    G_OBJECT_CLASS(ec_parameters_parent_class)->finalize(object);
}

static void ec_parameters_class_init(EcParametersClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_parameters_finalize;
}

static void ec_parameters_init(EcParameters *self)
{
    gtk_grid_set_row_spacing(GTK_GRID(self), 4);
    gtk_grid_set_column_spacing(GTK_GRID(self), 8);
}
