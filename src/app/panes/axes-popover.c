/* Shows the view as four numbers, and turns typed ones into settings. */
#include "app/panes/axes-popover.h"

#include <glib/gi18n.h>

#include "app/controls/value-entry.h"
#include "app/support/popover.h"

struct _EcAxesPopover {
    GtkPopover parent;
    EcCanvas *canvas;
    EcDocument *document;

    GtkLabel *x_name, *y_name;
    EcValueEntry *x_low, *x_high, *y_low, *y_high;
};

G_DEFINE_FINAL_TYPE(EcAxesPopover, ec_axes_popover, GTK_TYPE_POPOVER)

bool axes_popover_suits(EcCanvas *canvas, EcDocument *document)
{
    const Figure *figure = ec_canvas_get_figure(canvas);
    return figure && !ec_session_get_error(ec_document_get_session(document)) &&
           !figure->view.display.is_3d && !origin_is_set(&figure->view.origin);
}

static void show_range(EcValueEntry *low, EcValueEntry *high, Range range)
{
    g_autofree char *lo = camera_limit_text(range.lo, range);
    g_autofree char *hi = camera_limit_text(range.hi, range);
    ec_value_entry_show(low, lo);
    ec_value_entry_show(high, hi);
}

static void update(EcAxesPopover *self)
{
    if (!axes_popover_suits(self->canvas, self->document))
        return;
    const Figure *figure = ec_canvas_get_figure(self->canvas);
    View view = figure->view.region;
    gtk_label_set_text(self->x_name, axis_name(figure->data.problem, view.axes.x));
    gtk_label_set_text(self->y_name, axis_name(figure->data.problem, view.axes.y));
    show_range(self->x_low, self->x_high, view.x);
    show_range(self->y_low, self->y_high, view.y);
}

/* Takes the text. The user may have moved away from limits that it has already. */
static void go_to_limits(EcAxesPopover *self, char *text)
{
    ec_document_edit(self->document, text);
    ec_canvas_fit(self->canvas, CAMERA_HOME);
    g_free(text);
}

/* A limit that passes the other takes it along, so that both can be typed in either order. */
static Range move_limit(Range range, bool is_low, double limit)
{
    double width = range.hi - range.lo;
    if (is_low)
        return (Range){limit, limit < range.hi ? range.hi : limit + width};
    return (Range){limit > range.lo ? range.lo : limit - width, limit};
}

static char *type_limit(EcAxesPopover *self, const char *formula, EcValueEntry *entry)
{
    double limit = 0;
    char *fault = value_entry_read_number(formula, &limit);
    if (fault || !axes_popover_suits(self->canvas, self->document))
        return fault;

    View view = ec_canvas_get_plot(self->canvas)->view;
    Range *range = entry == self->x_low || entry == self->x_high ? &view.x : &view.y;
    *range = move_limit(*range, entry == self->x_low || entry == self->y_low, limit);
    if (!view_is_drawable(view))
        return g_strdup(_("an axis with these limits can’t be drawn"));
    g_autofree char *text = ec_document_get_text(self->document);
    go_to_limits(self, camera_set_limits(text, view));
    return NULL;
}

static void erase_limits(EcAxesPopover *self)
{
    g_autofree char *text = ec_document_get_text(self->document);
    go_to_limits(self, camera_erase_record(text));
}

static void ec_axes_popover_class_init(EcAxesPopoverClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EC_TYPE_VALUE_ENTRY);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/axes-popover.ui");
    gtk_widget_class_bind_template_child(widget_class, EcAxesPopover, x_name);
    gtk_widget_class_bind_template_child(widget_class, EcAxesPopover, y_name);
    gtk_widget_class_bind_template_child(widget_class, EcAxesPopover, x_low);
    gtk_widget_class_bind_template_child(widget_class, EcAxesPopover, x_high);
    gtk_widget_class_bind_template_child(widget_class, EcAxesPopover, y_low);
    gtk_widget_class_bind_template_child(widget_class, EcAxesPopover, y_high);
    gtk_widget_class_bind_template_callback(widget_class, type_limit);
    gtk_widget_class_bind_template_callback(widget_class, erase_limits);
}

static void ec_axes_popover_init(EcAxesPopover *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void axes_popover_show(EcCanvas *canvas, EcDocument *document)
{
    EcAxesPopover *self = g_object_new(EC_TYPE_AXES_POPOVER, NULL);
    self->canvas = canvas;
    self->document = document;
    g_signal_connect_object(canvas, "laid-out", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    update(self);

    Rect frame = ec_canvas_get_plot(canvas)->frame;
    double magnification = ec_canvas_get_magnification(canvas);
    popover_show_once(GTK_POPOVER(self), GTK_WIDGET(canvas), frame.left * magnification,
                      frame.bottom * magnification);
}
