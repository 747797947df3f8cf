/* The rows of parameters, with their sliders. */
#include "app/controls/parameters.h"

#include <glib/gi18n.h>

#include "app/controls/slider-ends.h"
#include "app/controls/value-entry.h"
#include "app/editor/model-summary.h"
#include "app/session/likeness.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "model/edit.h"

#define STOPS 200

/* In characters. */
#define MIN_END_WIDTH 2
#define MAX_END_WIDTH 5

enum {
    COLUMN_NAME,
    COLUMN_ENTRY,
    COLUMN_LOW,
    COLUMN_SCALE,
    COLUMN_HIGH,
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

static const char *name_at(EcParameters *self, int row)
{
    return gtk_label_get_text(child_at(self, COLUMN_NAME, row));
}

static Range ends_at(EcParameters *self, int row)
{
    GtkAdjustment *range = gtk_range_get_adjustment(child_at(self, COLUMN_SCALE, row));
    return (Range){gtk_adjustment_get_lower(range), gtk_adjustment_get_upper(range)};
}

static gboolean slide(EcParameters *self, G_GNUC_UNUSED GtkScrollType scroll, double value,
                      GtkRange *scale)
{
    int row = 0;
    gtk_grid_query_child(GTK_GRID(self), GTK_WIDGET(scale), NULL, &row, NULL, NULL);
    GtkAdjustment *range = gtk_range_get_adjustment(scale);
    value = fmin(fmax(value, gtk_adjustment_get_lower(range)), gtk_adjustment_get_upper(range));
    g_autofree char *rounded = round_text(value, gtk_adjustment_get_step_increment(range));
    double stop = g_ascii_strtod(rounded, NULL);
    Range ends = ends_at(self, row);
    g_autofree char *number = slider_end_text(
        CLAMP(value == ends.lo || value == ends.hi ? value : stop, ends.lo, ends.hi));
    g_autofree char *text = ec_document_get_text(self->document);
    g_autofree char *edited = model_set_initial(text, name_at(self, row), number);
    ec_document_edit(self->document, edited);
    return GDK_EVENT_STOP;
}

/* The value moves into the new range, if it lies outside. */
static char *type_end(EcParameters *self, const char *formula, GtkWidget *entry)
{
    int column = 0;
    int row = 0;
    gtk_grid_query_child(GTK_GRID(self), entry, &column, &row, NULL, NULL);
    Range ends = ends_at(self, row);
    char *fault = value_entry_read_number(formula, column == COLUMN_LOW ? &ends.lo : &ends.hi);
    if (fault)
        return fault;

    g_autofree char *text = ec_document_get_text(self->document);
    g_autofree char *edited = slider_ends_set(text, name_at(self, row), ends);
    if (!slider_ends_get(edited, name_at(self, row), &ends))
        return g_strdup(_("the left end must be less than the right end"));
    double value = gtk_range_get_value(child_at(self, COLUMN_SCALE, row));
    g_autofree char *nearest = slider_end_text(CLAMP(value, ends.lo, ends.hi));
    g_autofree char *moved = value < ends.lo || value > ends.hi
                                 ? model_set_initial(edited, name_at(self, row), nearest)
                                 : NULL;
    ec_document_edit(self->document, moved ? moved : edited);
    return NULL;
}

static void add_end(EcParameters *self, int column, int row, const char *name)
{
    GtkWidget *entry =
        g_object_new(EC_TYPE_VALUE_ENTRY, "width-chars", 1, "max-width-chars", 1, "xalign", 0.5,
                     "valign", GTK_ALIGN_CENTER, "tooltip-text", name, NULL);
    gtk_widget_add_css_class(entry, "slider-end");
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    g_signal_connect_swapped(entry, "typed", G_CALLBACK(type_end), self);
    gtk_grid_attach(GTK_GRID(self), entry, column, row, 1, 1);
}

static void add_row(EcParameters *self, int row)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "width-chars", 4,
                                    "max-width-chars", 8, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *entry = g_object_new(EC_TYPE_VALUE_ENTRY, "width-chars", 7, "max-width-chars", 7,
                                    "margin-start", 6, "margin-end", 4, "tooltip-text",
                                    _("A number, or a range for an uncertain parameter"), NULL);
    GtkWidget *scale = g_object_new(GTK_TYPE_SCALE, "hexpand", TRUE, "tooltip-text",
                                    _("Drag to change the parameter"), NULL);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), entry);
    g_signal_connect_swapped(scale, "change-value", G_CALLBACK(slide), self);
    ec_document_watch_slider(self->document, scale);
    gtk_grid_attach(GTK_GRID(self), label, COLUMN_NAME, row, 1, 1);
    gtk_grid_attach(GTK_GRID(self), entry, COLUMN_ENTRY, row, 1, 1);
    add_end(self, COLUMN_LOW, row, _("Left end of the slider"));
    gtk_grid_attach(GTK_GRID(self), scale, COLUMN_SCALE, row, 1, 1);
    add_end(self, COLUMN_HIGH, row, _("Right end of the slider"));
}

static void show_end(gpointer entry, double end)
{
    g_autofree char *text = slider_end_text(end);
    int width = CLAMP((int)strlen(text), MIN_END_WIDTH, MAX_END_WIDTH);
    gtk_editable_set_width_chars(entry, width);
    gtk_editable_set_max_width_chars(entry, width);
    ec_value_entry_show(entry, text);
}

/* The chosen ends give way to a value that is typed beyond them. */
static void span_scale(EcParameters *self, int row, const Parameter *parameter)
{
    Range ends = slider_ends_guess(parameter->value);
    slider_ends_get(self->problem->text, parameter->name, &ends);
    ends = range_hull(ends, (Range){parameter->value, parameter->value});
    double step = round_step((ends.hi - ends.lo) / STOPS);
    gtk_adjustment_configure(gtk_range_get_adjustment(child_at(self, COLUMN_SCALE, row)),
                             parameter->value, ends.lo, ends.hi, step, 10 * step, 0);
    show_end(child_at(self, COLUMN_LOW, row), ends.lo);
    show_end(child_at(self, COLUMN_HIGH, row), ends.hi);
}

/* Guessed ends last while the equations do, or else a slider would move away from the pointer. */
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
        span_scale(self, row, parameter);
    }
    gtk_adjustment_set_value(range, parameter->value);
    ec_value_entry_show_initial(child_at(self, COLUMN_ENTRY, row), self->document, parameter->name);
}

static bool have_same_setting(const Problem *a, const Problem *b)
{
    g_autofree char *first = settings_get(a->text, "sliders");
    g_autofree char *second = settings_get(b->text, "sliders");
    return g_strcmp0(first, second) == 0;
}

/* Spare rows are hidden and not destroyed: an entry's own edit may be what made it spare. */
static void update(EcParameters *self)
{
    EcSession *session = ec_document_get_session(self->document);
    Problem *problem = ec_session_get_problem(session);
    if (problem && problem == self->problem)
        return;
    bool is_fresh =
        !self->problem || !problem || !have_same_setting(self->problem, problem) ||
        !(ec_session_is_dragging(session) || have_same_equations(self->problem, problem));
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
    ec_document_watch(document, WATCH_MODEL, G_CALLBACK(update), self);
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
    gtk_grid_set_column_spacing(GTK_GRID(self), 2);
}
