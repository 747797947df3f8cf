/* The form of an export, and what it remembers. */
#include "app/export/export-options.h"

#include <math.h>

#include "app/support/preferences.h"

#define UNIT_PIXELS 0
#define UNIT_MM 1

struct _EcExportOptions {
    GtkBox parent;
    bool in_mm; /* the unit of the numbers, which follow the drop-down */

    GtkDropDown *format_choice, *unit_choice;
    GtkSpinButton *width_spin, *height_spin, *dpi_spin, *frames_spin;
    GtkCheckButton *legend_check, *equations_check, *guarantee_check, *frames_check;
};

G_DEFINE_FINAL_TYPE(EcExportOptions, ec_export_options, GTK_TYPE_BOX)

static const char *const formats[] = {"svg", "pdf", "png"};
static guint changed_signal;

PageSetup ec_export_options_get_page(EcExportOptions *self)
{
    return (PageSetup){
        .width = gtk_spin_button_get_value(self->width_spin),
        .height = gtk_spin_button_get_value(self->height_spin),
        .in_mm = self->in_mm,
        .dpi = gtk_spin_button_get_value(self->dpi_spin),
        .legend = gtk_check_button_get_active(self->legend_check),
        .equations = gtk_check_button_get_active(self->equations_check),
        .guarantee = gtk_check_button_get_active(self->guarantee_check),
    };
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

void ec_export_options_allow_frames(EcExportOptions *self, bool allowed)
{
    gtk_widget_set_sensitive(GTK_WIDGET(self->frames_check), allowed);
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
    GtkSpinButton *spins[] = {self->width_spin, self->height_spin, self->dpi_spin,
                              self->frames_spin};
    for (gsize i = 0; i < G_N_ELEMENTS(spins); i++)
        gtk_spin_button_update(spins[i]);

    PageSetup page = ec_export_options_get_page(self);
    preferences_set("export-format", "s", ec_export_options_get_format(self));
    preferences_set("export-size", "(dds)", page.width, page.height, page.in_mm ? "mm" : "px");
    preferences_set("export-dpi", "d", page.dpi);
    preferences_set("export-frames", "i", gtk_spin_button_get_value_as_int(self->frames_spin));
    preferences_set("export-legend", "b", page.legend);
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
    gtk_widget_class_bind_template_callback(widget_class, note_change);
    gtk_widget_class_bind_template_callback(widget_class, change_unit);
}

static void ec_export_options_init(EcExportOptions *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    recall(self);
}
