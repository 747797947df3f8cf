/* The cards of the examples, and their thumbnails. */
#include "app/controls/gallery.h"

#include "app/canvas/canvas.h"
#include "app/session/run-settings.h"
#include "app/support/background-task.h"
#include "figure/data/claims.h"
#include "figure/data/pins.h"
#include "figure/framing.h"
#include "figure/scene/paint.h"
#include "model/examples.h"

#define COLUMNS 4
#define WIDTH 190
#define HEIGHT 110
#define OVERSAMPLING 2
#define MAX_SECONDS 2

struct _EcGallery {
    GtkPopover parent;
    GtkBox *groups;
    GPtrArray *pictures; /* of GtkPicture, one for each example; empty until it is first shown */
    guint n_painted;
    const Palette *palette; /* of the thumbnails */
    bool is_painting;
};

G_DEFINE_FINAL_TYPE(EcGallery, ec_gallery, GTK_TYPE_POPOVER)

typedef struct {
    guint index;
    const Palette *palette;
    cairo_surface_t *surface;
} Thumbnail;

static void paint_thumbnail(gpointer data)
{
    Thumbnail *thumbnail = data;
    g_autofree char *text = example_text(example_names()[thumbnail->index]);
    g_autoptr(Problem) problem = run_settings_read_model(text, NULL);
    Options options = run_settings_get_options(problem);
    options.max_seconds = MAX_SECONDS;
    g_autoptr(Result) result = cover_compute(problem, &options, NULL);
    g_auto(GStrv) pins = display_get_pins(text);

    Figure figure = figure_of_result(result);
    figure.page.palette = thumbnail->palette;
    figure.view.layers &= ~(LAYER_BIT(LAYER_FIELD) | LAYER_BIT(LAYER_EQUILIBRIA));
    pins_update(figure.data.pinned, result, pins, NULL);
    View content = figure.view.display.is_3d
                       ? figure_cube_shadow(figure.view.region.axes)
                       : framing_everything(problem, result, figure.view.region.axes);
    Plot plot = {framing_view(content, (double)WIDTH / HEIGHT), {0, 0, WIDTH, HEIGHT}};
    PixelGrid grid;
    g_autoptr(OutcomeMap) outcomes = figure.data.outcomes =
        figure.view.layers & LAYER_BIT(LAYER_OUTCOMES) &&
                outcomes_choose_grid(problem, &plot, 1, &grid)
            ? cover_map_outcomes(problem, &options, grid, NULL)
            : NULL;
    g_autoptr(Scene) scene = figure_scene(&figure, &plot, LAYERS_PLOTTED);
    pins_clear(figure.data.pinned);

    thumbnail->surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH * OVERSAMPLING,
                                                    HEIGHT * OVERSAMPLING);
    cairo_t *cr = cairo_create(thumbnail->surface);
    cairo_scale(cr, OVERSAMPLING, OVERSAMPLING);
    paint_set_color(cr, (Color){figure.page.palette->paper, 1});
    cairo_paint(cr);
    scene_paint(scene, cr);
    cairo_destroy(cr);
    cairo_surface_flush(thumbnail->surface);
}

static void paint_next(EcGallery *self);

static void show_thumbnail(gpointer owner, gpointer data)
{
    EcGallery *self = owner;
    g_autofree Thumbnail *thumbnail = data;
    gsize stride = cairo_image_surface_get_stride(thumbnail->surface);
    g_autoptr(GBytes) pixels = g_bytes_new(cairo_image_surface_get_data(thumbnail->surface),
                                           stride * HEIGHT * OVERSAMPLING);
    g_autoptr(GdkTexture) texture = gdk_memory_texture_new(
        WIDTH * OVERSAMPLING, HEIGHT * OVERSAMPLING, GDK_MEMORY_DEFAULT, pixels, stride);
    gtk_picture_set_paintable(self->pictures->pdata[thumbnail->index], GDK_PAINTABLE(texture));
    cairo_surface_destroy(thumbnail->surface);
    self->is_painting = false;
    paint_next(self);
}

static void paint_next(EcGallery *self)
{
    if (self->is_painting || self->n_painted == self->pictures->len ||
        !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    self->is_painting = true;
    Thumbnail *thumbnail = g_new(Thumbnail, 1);
    *thumbnail = (Thumbnail){self->n_painted++, self->palette, NULL};
    background_task_start(self, paint_thumbnail, show_thumbnail, thumbnail);
}

static GtkWidget *make_card(EcGallery *self, const char *name)
{
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>\n<small>%s</small>",
                                                      example_title(name), example_lesson(name));
    GtkWidget *picture = gtk_picture_new();
    GtkWidget *frame = g_object_new(GTK_TYPE_OVERLAY, "width-request", WIDTH, "height-request",
                                    HEIGHT, "halign", GTK_ALIGN_START, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "wrap",
                                    TRUE, "xalign", 0.0, "max-width-chars", 20, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_widget_add_css_class(frame, "frame");
    gtk_overlay_add_overlay(GTK_OVERLAY(frame), picture);
    gtk_box_append(GTK_BOX(box), frame);
    gtk_box_append(GTK_BOX(box), label);

    GtkWidget *card = g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", box, "name", name,
                                   "tooltip-text", name, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(GTK_LABEL(label)), -1);

    g_ptr_array_add(self->pictures, g_object_ref(picture));
    return card;
}

static void choose_card(EcGallery *self, GtkWidget *card)
{
    gtk_popover_popdown(GTK_POPOVER(self));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-plot", NULL);
    gtk_widget_activate_action(GTK_WIDGET(self), "file.example", "s", gtk_widget_get_name(card));
}

/* The arrow keys go on into the next group. */
static gboolean leave_group(GtkWidget *cards, GtkDirectionType direction)
{
    if (direction != GTK_DIR_UP && direction != GTK_DIR_DOWN)
        return FALSE;
    GtkWidget *group = gtk_widget_get_parent(cards);
    GtkWidget *next = direction == GTK_DIR_DOWN ? gtk_widget_get_next_sibling(group)
                                                : gtk_widget_get_prev_sibling(group);
    return next && gtk_widget_child_focus(next, direction);
}

static GtkFlowBox *add_group(EcGallery *self, const char *title)
{
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    GtkWidget *cards =
        g_object_new(GTK_TYPE_FLOW_BOX, "min-children-per-line", COLUMNS, "max-children-per-line",
                     COLUMNS, "homogeneous", TRUE, "selection-mode", GTK_SELECTION_NONE, NULL);
    gtk_widget_add_css_class(heading, "title-4");
    gtk_accessible_update_property(GTK_ACCESSIBLE(cards), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
    g_signal_connect_swapped(cards, "child-activated", G_CALLBACK(choose_card), self);
    g_signal_connect(cards, "keynav-failed", G_CALLBACK(leave_group), NULL);

    GtkWidget *group = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(group), heading);
    gtk_box_append(GTK_BOX(group), cards);
    gtk_box_append(self->groups, group);
    return GTK_FLOW_BOX(cards);
}

static void add_cards(EcGallery *self)
{
    GtkFlowBox *cards = NULL;
    for (const char *const *name = example_names() + self->pictures->len; *name; name++) {
        if (!cards || !g_str_equal(example_group(name[0]), example_group(name[-1])))
            cards = add_group(self, example_group(*name));
        gtk_flow_box_append(cards, make_card(self, *name));
    }
}

static void ec_gallery_show(GtkWidget *widget)
{
    EcGallery *self = EC_GALLERY(widget);
    add_cards(self);
    if (self->palette != current_palette())
        self->n_painted = 0;
    self->palette = current_palette();
    GTK_WIDGET_CLASS(ec_gallery_parent_class)->show(widget);
    paint_next(self);
}

static void ec_gallery_finalize(GObject *object)
{
    EcGallery *self = EC_GALLERY(object);
    g_ptr_array_unref(self->pictures);
    G_OBJECT_CLASS(ec_gallery_parent_class)->finalize(object);
}

static void ec_gallery_class_init(EcGalleryClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_gallery_finalize;
    widget_class->show = ec_gallery_show;
    gtk_widget_class_set_template_from_resource(widget_class, "/org/endcover/EndCover/gallery.ui");
    gtk_widget_class_bind_template_child(widget_class, EcGallery, groups);
}

static void ec_gallery_init(EcGallery *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->pictures = g_ptr_array_new_with_free_func(g_object_unref);
}
