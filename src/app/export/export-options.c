/* The form of an export, and what it remembers. */
#include "app/export/export-options.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/support/preferences.h"

#define UNIT_PIXELS 0
#define UNIT_MM 1

struct _EcExportOptions {
    GtkBox parent;
    bool in_mm;       /* the unit of the numbers, which follow the drop-down */
    double type_size; /* before the latest change */

    GtkDropDown *format_choice, *unit_choice, *legend_choice;
    GtkEntry *x_label_entry, *y_label_entry;
    GtkSpinButton *type_size_spin, *line_width_spin;
    GtkSpinButton *width_spin, *height_spin, *dpi_spin, *frames_spin;
    GtkCheckButton *legend_check, *equations_check, *guarantee_check, *frames_check,
        *time_plots_check;
};

G_DEFINE_FINAL_TYPE(EcExportOptions, ec_export_options, GTK_TYPE_BOX)

static const char *const formats[] = {"svg", "pdf", "png"};
static guint changed_signal;

PageSetup ec_export_options_get_page(EcExportOptions *self)
{
    double line_width = gtk_spin_button_get_value(self->line_width_spin);
    PageSetup page = {
        .width = gtk_spin_button_get_value(self->width_spin),
        .height = gtk_spin_button_get_value(self->height_spin),
        .in_mm = self->in_mm,
        .dpi = gtk_spin_button_get_value(self->dpi_spin),
        .legend = gtk_check_button_get_active(self->legend_check),
        .equations = gtk_check_button_get_active(self->equations_check),
        .guarantee = gtk_check_button_get_active(self->guarantee_check),
        .time_plots = gtk_check_button_get_active(self->time_plots_check),
        .legend_place = gtk_drop_down_get_selected(self->legend_choice),
        .type_size = self->type_size,
        .line_width = line_width > 0 ? fmax(line_width, MIN_LINE_WIDTH) : 0,
    };
    page_set_label(page.x_label, gtk_editable_get_text(GTK_EDITABLE(self->x_label_entry)));
    page_set_label(page.y_label, gtk_editable_get_text(GTK_EDITABLE(self->y_label_entry)));
    return page;
}

const char *ec_export_options_get_format(EcExportOptions *self)
{
    return formats[gtk_drop_down_get_selected(self->format_choice)];
}

guint ec_export_options_get_frames(EcExportOptions *self)
{
    return gtk_check_button_get_active(self->frames_check)
               ? gtk_spin_button_get_value_as_int(self->frames_spin)
               : 0;
}

void ec_export_options_suit(EcExportOptions *self, const Figure *figure, bool allows_frames)
{
    Axes axes = figure->view.region.axes;
    gtk_widget_set_sensitive(GTK_WIDGET(self->frames_check), allows_frames);
    gtk_check_button_set_active(self->time_plots_check, figure->view.display.has_time_plots);
    gtk_entry_set_placeholder_text(self->x_label_entry, axis_name(figure->data.problem, axes.x));
    gtk_entry_set_placeholder_text(self->y_label_entry, axis_name(figure->data.problem, axes.y));
}

/* 0 leaves the size to the page. */
static gboolean show_size(GtkSpinButton *spin)
{
    if (gtk_spin_button_get_value(spin) != 0)
        return FALSE;
    if (!g_str_equal(gtk_editable_get_text(GTK_EDITABLE(spin)), _("Auto")))
        gtk_editable_set_text(GTK_EDITABLE(spin), _("Auto"));
    return TRUE;
}

static int read_size(GtkSpinButton *spin, double *size)
{
    *size = g_ascii_strtod(gtk_editable_get_text(GTK_EDITABLE(spin)), NULL);
    return isfinite(*size) ? TRUE : GTK_INPUT_ERROR;
}

/* No size lies between 0 and the least, so a step passes over that gap. */
static void change_type_size(EcExportOptions *self)
{
    double size = gtk_spin_button_get_value(self->type_size_spin);
    if (size > 0 && size < MIN_TYPE_SIZE)
        gtk_spin_button_set_value(self->type_size_spin,
                                  self->type_size == MIN_TYPE_SIZE ? 0 : MIN_TYPE_SIZE);
    self->type_size = gtk_spin_button_get_value(self->type_size_spin);
    g_signal_emit(self, changed_signal, 0);
}

static void note_change(EcExportOptions *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void set_side(GtkSpinButton *spin, double side, bool in_mm)
{
    gtk_spin_button_set_range(spin, in_mm ? 60 : 240, in_mm ? 1000 : PAGE_MAX_SIDE);
    gtk_spin_button_set_value(spin, round(side));
}

static void set_size(EcExportOptions *self, double width, double height, bool in_mm)
{
    self->in_mm = in_mm;
    gtk_widget_set_sensitive(GTK_WIDGET(self->dpi_spin), in_mm);
    set_side(self->width_spin, width, in_mm);
    set_side(self->height_spin, height, in_mm);
}

static void change_unit(EcExportOptions *self)
{
    bool in_mm = gtk_drop_down_get_selected(self->unit_choice) == UNIT_MM;
    double factor = in_mm ? 1 / UNITS_PER_MM : UNITS_PER_MM;
    PageSetup page = ec_export_options_get_page(self);
    if (in_mm != self->in_mm)
        set_size(self, page.width * factor, page.height * factor, in_mm);
}

static void recall_check(GtkCheckButton *check, const char *key, gboolean is_active)
{
    preferences_get(key, "b", &is_active);
    gtk_check_button_set_active(check, is_active);
}

static void recall_style(EcExportOptions *self)
{
    g_autoptr(GtkStringList) places = gtk_string_list_new(NULL);
    for (LegendPlace place = 0; place < N_LEGEND_PLACES; place++)
        gtk_string_list_append(places, legend_place_label(place));
    gtk_drop_down_set_model(self->legend_choice, G_LIST_MODEL(places));

    g_autofree char *place = NULL;
    double type_size = 0;
    double line_width = 0;
    preferences_get("export-legend-place", "s", &place);
    preferences_get("export-type-size", "d", &type_size);
    preferences_get("export-line-width", "d", &line_width);
    gtk_drop_down_set_selected(self->legend_choice, legend_place_named(place ? place : ""));
    gtk_spin_button_set_range(self->type_size_spin, 0, MAX_TYPE_SIZE);
    gtk_spin_button_set_range(self->line_width_spin, 0, MAX_LINE_WIDTH);
    gtk_spin_button_set_value(self->type_size_spin, type_size);
    gtk_spin_button_set_value(self->line_width_spin, line_width);
}

static void recall(EcExportOptions *self)
{
    PageSetup page = PAGE_DEFAULT;
    g_autofree char *format = NULL;
    g_autofree char *unit = NULL;
    int frames = gtk_spin_button_get_value_as_int(self->frames_spin);
    preferences_get("export-format", "s", &format);
    preferences_get("export-size", "(dds)", &page.width, &page.height, &unit);
    preferences_get("export-dpi", "d", &page.dpi);
    preferences_get("export-frames", "i", &frames);

    for (guint i = 0; i < G_N_ELEMENTS(formats); i++)
        if (g_strcmp0(format, formats[i]) == 0)
            gtk_drop_down_set_selected(self->format_choice, i);
    set_size(self, page.width, page.height, unit ? g_str_equal(unit, "mm") : page.in_mm);
    gtk_drop_down_set_selected(self->unit_choice, self->in_mm ? UNIT_MM : UNIT_PIXELS);
    gtk_spin_button_set_value(self->dpi_spin, page.dpi);
    gtk_spin_button_set_value(self->frames_spin, frames);
    recall_check(self->legend_check, "export-legend", page.legend);
    recall_check(self->equations_check, "export-equations", page.equations);
    recall_check(self->guarantee_check, "export-guarantee", page.guarantee);
}

void ec_export_options_commit(EcExportOptions *self)
{
    GtkSpinButton *spins[] = {self->width_spin,  self->height_spin,    self->dpi_spin,
                              self->frames_spin, self->type_size_spin, self->line_width_spin};
    for (gsize i = 0; i < G_N_ELEMENTS(spins); i++)
        gtk_spin_button_update(spins[i]);

    PageSetup page = ec_export_options_get_page(self);
    preferences_set("export-format", "s", ec_export_options_get_format(self));
    preferences_set("export-size", "(dds)", page.width, page.height, page.in_mm ? "mm" : "px");
    preferences_set("export-dpi", "d", page.dpi);
    preferences_set("export-frames", "i", gtk_spin_button_get_value_as_int(self->frames_spin));
    preferences_set("export-legend", "b", page.legend);
    preferences_set("export-legend-place", "s", legend_place_name(page.legend_place));
    preferences_set("export-type-size", "d", page.type_size);
    preferences_set("export-line-width", "d", page.line_width);
    preferences_set("export-equations", "b", page.equations);
    preferences_set("export-guarantee", "b", page.guarantee);
}

static void ec_export_options_class_init(EcExportOptionsClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    changed_signal = g_signal_new("changed", EC_TYPE_EXPORT_OPTIONS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/export-options.ui");
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, format_choice);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, unit_choice);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, width_spin);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, height_spin);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, dpi_spin);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, frames_spin);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, legend_check);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, equations_check);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, guarantee_check);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, frames_check);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, legend_choice);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, x_label_entry);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, y_label_entry);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, type_size_spin);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, line_width_spin);
    gtk_widget_class_bind_template_child(widget_class, EcExportOptions, time_plots_check);
    gtk_widget_class_bind_template_callback(widget_class, show_size);
    gtk_widget_class_bind_template_callback(widget_class, read_size);
    gtk_widget_class_bind_template_callback(widget_class, change_type_size);
    gtk_widget_class_bind_template_callback(widget_class, note_change);
    gtk_widget_class_bind_template_callback(widget_class, change_unit);
}

static void ec_export_options_init(EcExportOptions *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    recall_style(self);
    recall(self);
}
