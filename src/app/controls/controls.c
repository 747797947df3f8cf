/* Shows the model's values and settings as controls, and writes them back. */
#include "app/controls/controls.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/canvas/camera.h"
#include "app/controls/parameters.h"
#include "app/controls/value-entry.h"
#include "app/session/run-settings.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"

/* The ε slider stops at 1, 2 and 5 times each power of ten. Position 0 is ε = 1. */
#define STOPS_PER_DECADE 3

struct _EcControls {
    GtkBox parent;
    EcDocument *document;
    bool is_updating;

    EcParameters *parameters;
    GtkGrid *initial_grid;
    GtkRange *eps_scale;
    EcValueEntry *eps_entry;
    GtkStringList *axis_names; /* t, then the variables */
    GtkDropDown *x_axis, *y_axis;
    GtkDropDown *algorithm_choice, *method_choice;
    GtkCheckButton *transform_check;
    GtkWidget *point_row;
    EcValueEntry *point_entry;
};

G_DEFINE_FINAL_TYPE(EcControls, ec_controls, GTK_TYPE_BOX)

static void add_initial_row(EcControls *self, int row)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "width-chars", 4,
                                    "max-width-chars", 12, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *entry = g_object_new(EC_TYPE_VALUE_ENTRY, "hexpand", TRUE, "tooltip-text",
                                    _("A point, [low, high], or centre +- radius"), NULL);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), entry);
    gtk_grid_attach(self->initial_grid, label, 0, row, 1, 1);
    gtk_grid_attach(self->initial_grid, entry, 1, row, 1, 1);
}

/* Spare rows are hidden and not destroyed: an entry's own edit may be what made it spare. */
static void update_initial_rows(EcControls *self, const Problem *problem)
{
    int n_rows = problem ? (int)problem->n_variables : 0;
    for (int row = 0; row < n_rows || gtk_grid_get_child_at(self->initial_grid, 0, row); row++) {
        if (!gtk_grid_get_child_at(self->initial_grid, 0, row))
            add_initial_row(self, row);
        GtkWidget *label = gtk_grid_get_child_at(self->initial_grid, 0, row);
        GtkWidget *entry = gtk_grid_get_child_at(self->initial_grid, 1, row);
        gtk_widget_set_visible(label, row < n_rows);
        gtk_widget_set_visible(entry, row < n_rows);
        if (row >= n_rows)
            continue;

        const Variable *variable = &problem->variables[row];
        const char *start = problem->start.text ? problem->start.text : "0";
        g_autofree char *name = variable->is_parameter
                                    ? g_strdup(variable->name)
                                    : g_strdup_printf("%s(%s)", variable->name, start);
        gtk_label_set_text(GTK_LABEL(label), name);
        ec_value_entry_show_initial(EC_VALUE_ENTRY(entry), self->document, variable->name);
    }
}

static void update_axes(EcControls *self, const Problem *problem)
{
    const char *names[MAX_VARIABLES + 2] = {0};
    guint n_listed = g_list_model_get_n_items(G_LIST_MODEL(self->axis_names));
    bool is_listed = n_listed == problem->n_variables + 1;
    for (guint i = 0; i <= problem->n_variables; i++) {
        names[i] = axis_name(problem, AXIS_TIME + (int)i);
        is_listed =
            is_listed && g_str_equal(names[i], gtk_string_list_get_string(self->axis_names, i));
    }
    if (!is_listed)
        gtk_string_list_splice(self->axis_names, 0, n_listed, names);

    Axes axes = settings_get_axes(problem);
    gtk_drop_down_set_selected(self->x_axis, axes.x - AXIS_TIME);
    gtk_drop_down_set_selected(self->y_axis, axes.y - AXIS_TIME);
}

static void update_choices(EcControls *self, const Problem *problem)
{
    Options options = run_settings_get_options(problem);
    gtk_drop_down_set_selected(self->algorithm_choice, options.algorithm - FIRST_ALGORITHM);
    gtk_drop_down_set_selected(self->method_choice, options.method);
    gtk_check_button_set_active(self->transform_check, !options.no_transform);
    gtk_widget_set_visible(GTK_WIDGET(self->transform_check), options.method == METHOD_TUBE);
    gtk_widget_set_visible(self->point_row, algorithm_info(options.algorithm)->shrinks);
    ec_value_entry_show_option(self->point_entry, self->document, "point", "centre");
}

static void update(EcControls *self)
{
    EcSession *session = ec_document_get_session(self->document);
    const Problem *problem = ec_session_get_problem(session);

    self->is_updating = true;
    update_initial_rows(self, problem);
    ec_value_entry_show_option(self->eps_entry, self->document, "eps",
                               problem ? problem->eps.text : "");
    if (problem) {
        gtk_range_set_value(self->eps_scale, round(log10(problem->eps.nearest) * STOPS_PER_DECADE));
        update_axes(self, problem);
        update_choices(self, problem);
    }
    gtk_widget_set_sensitive(GTK_WIDGET(self->x_axis), !ec_session_get_error(session));
    gtk_widget_set_sensitive(GTK_WIDGET(self->y_axis), !ec_session_get_error(session));
    self->is_updating = false;
}

static void set_option(EcControls *self, const char *key, const char *value)
{
    if (self->document && !self->is_updating)
        ec_document_set_option(self->document, key, value);
}

static void choose_algorithm(EcControls *self)
{
    guint chosen = gtk_drop_down_get_selected(self->algorithm_choice);
    set_option(self, "algorithm", algorithm_name(FIRST_ALGORITHM + chosen));
}

static void choose_method(EcControls *self)
{
    set_option(self, "cover_method", method_name(gtk_drop_down_get_selected(self->method_choice)));
}

static void switch_transform(EcControls *self)
{
    set_option(self, "transform",
               gtk_check_button_get_active(self->transform_check) ? "yes" : "no");
}

static void slide_eps(EcControls *self)
{
    double stop = round(gtk_range_get_value(self->eps_scale));
    double eps = round_step(0.9 * pow(10, stop / STOPS_PER_DECADE));
    g_autofree char *value = round_text(eps, eps);
    set_option(self, "eps", value);
}

/* Choosing for one axis what the other shows swaps the two. */
static void choose_axis(EcControls *self)
{
    const Problem *problem =
        self->document ? ec_session_get_problem(ec_document_get_session(self->document)) : NULL;
    if (self->is_updating || !problem)
        return;

    Axes old = settings_get_axes(problem);
    Axes axes = {(int)gtk_drop_down_get_selected(self->x_axis) + AXIS_TIME,
                 (int)gtk_drop_down_get_selected(self->y_axis) + AXIS_TIME};
    if (axes.x == axes.y)
        axes = (Axes){old.y, old.x};
    g_autofree char *edited =
        settings_set_axes(problem->text, axis_name(problem, axes.x), axis_name(problem, axes.y));
    g_autofree char *unlimited = camera_erase_record(edited);
    ec_document_edit(self->document, axes_equal(axes, old) ? edited : unlimited);
}

void ec_controls_set_document(EcControls *self, EcDocument *document)
{
    self->document = document;
    ec_document_watch_slider(document, GTK_WIDGET(self->eps_scale));
    ec_parameters_set_document(self->parameters, document);
    ec_document_watch(document, WATCH_MODEL, G_CALLBACK(update), self);
}

static void ec_controls_class_init(EcControlsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EC_TYPE_PARAMETERS);
    g_type_ensure(EC_TYPE_VALUE_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/controls.ui");
    gtk_widget_class_bind_template_child(widget_class, EcControls, parameters);
    gtk_widget_class_bind_template_child(widget_class, EcControls, point_row);
    gtk_widget_class_bind_template_child(widget_class, EcControls, point_entry);
    gtk_widget_class_bind_template_child(widget_class, EcControls, initial_grid);
    gtk_widget_class_bind_template_child(widget_class, EcControls, eps_scale);
    gtk_widget_class_bind_template_child(widget_class, EcControls, eps_entry);
    gtk_widget_class_bind_template_child(widget_class, EcControls, axis_names);
    gtk_widget_class_bind_template_child(widget_class, EcControls, x_axis);
    gtk_widget_class_bind_template_child(widget_class, EcControls, y_axis);
    gtk_widget_class_bind_template_child(widget_class, EcControls, algorithm_choice);
    gtk_widget_class_bind_template_child(widget_class, EcControls, method_choice);
    gtk_widget_class_bind_template_child(widget_class, EcControls, transform_check);
    gtk_widget_class_bind_template_callback(widget_class, choose_algorithm);
    gtk_widget_class_bind_template_callback(widget_class, choose_method);
    gtk_widget_class_bind_template_callback(widget_class, switch_transform);
    gtk_widget_class_bind_template_callback(widget_class, slide_eps);
    gtk_widget_class_bind_template_callback(widget_class, choose_axis);
}

static void ec_controls_init(EcControls *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));

    g_autoptr(GtkStringList) algorithms = gtk_string_list_new(NULL);
    for (Algorithm algorithm = FIRST_ALGORITHM; algorithm < N_ALGORITHMS; algorithm++)
        gtk_string_list_append(algorithms, algorithm_label(algorithm));
    gtk_drop_down_set_model(self->algorithm_choice, G_LIST_MODEL(algorithms));

    g_autoptr(GtkStringList) methods = gtk_string_list_new(NULL);
    for (Method method = 0; method < N_METHODS; method++)
        gtk_string_list_append(methods, method_label(method));
    gtk_drop_down_set_model(self->method_choice, G_LIST_MODEL(methods));
}
