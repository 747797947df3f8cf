/* Lists a cell's stages, and charts their widths. */
#include "app/inspector/stage-list.h"

#include "app/inspector/narration.h"
#include "app/support/deferred-unref.h"
#include "figure/charts/stage-charts.h"
#include "figure/scene/paint.h"

/* A longer scaffold is listed a page at a time, around the stage in focus. */
#define PAGE 60

struct _EcStageList {
    GtkBox parent;
    EcSelection *selection;
    Focus focus; /* its result is held; NULL while there is no cell */
    guint first; /* the stage of the first row */
    bool is_updating;

    GtkDrawingArea *width_chart;
    GtkListView *stage_view;
    GtkSingleSelection *row_selection;
    GtkStringList *rows;
};

G_DEFINE_FINAL_TYPE(EcStageList, ec_stage_list, GTK_TYPE_BOX)

static guint count_stages(const Focus *focus)
{
    return focus->result ? result_count_stages(focus->result, focus_get_slice(focus), focus->cell)
                         : 0;
}

/* Covers of one run at different times share their cells. */
static bool have_same_cell(const Focus *a, const Focus *b)
{
    return a->result && b->result &&
           result_get_cell(a->result, focus_get_slice(a), a->cell).initial ==
               result_get_cell(b->result, focus_get_slice(b), b->cell).initial;
}

static void list_stages(EcStageList *self)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = self->first; i < MIN(count_stages(&self->focus), self->first + PAGE); i++) {
        g_autofree char *row = narrate_stage(&self->focus, i);
        g_strv_builder_add(builder, row);
    }
    g_auto(GStrv) rows = g_strv_builder_end(builder);
    gtk_string_list_splice(self->rows, 0, g_list_model_get_n_items(G_LIST_MODEL(self->rows)),
                           (const char *const *)rows);
}

void ec_stage_list_show(EcStageList *self, const Focus *focus)
{
    Focus fresh = focus->cell != FOCUS_NONE ? *focus : focus_on(NULL);
    bool is_listed = have_same_cell(&self->focus, &fresh);
    bool has_moved = fresh.stage != self->focus.stage;
    result_hold(&self->focus.result, fresh.result);
    self->focus = fresh;

    /* Picking a page's first or last row turns the page. */
    guint first = is_listed ? self->first : 0;
    if (fresh.stage != FOCUS_NONE && (fresh.stage <= first || fresh.stage + 1 >= first + PAGE))
        first = fresh.stage - MIN(fresh.stage, PAGE / 2);
    self->is_updating = true;
    if (!is_listed || first != self->first) {
        self->first = first;
        list_stages(self);
    }
    guint row = fresh.stage == FOCUS_NONE ? GTK_INVALID_LIST_POSITION : fresh.stage - first;
    gtk_single_selection_set_selected(self->row_selection, row);
    if (has_moved && fresh.stage != FOCUS_NONE)
        gtk_widget_activate_action(GTK_WIDGET(self->stage_view), "list.scroll-to-item", "u", row);
    self->is_updating = false;
    gtk_widget_queue_draw(GTK_WIDGET(self->width_chart));
}

static void choose_row(EcStageList *self)
{
    guint row = gtk_single_selection_get_selected(self->row_selection);
    if (!self->is_updating && self->focus.result &&
        self->focus.result == ec_selection_get_picked(self->selection)->result)
        ec_selection_pick_stage(self->selection, self->focus.cell,
                                row == GTK_INVALID_LIST_POSITION ? FOCUS_NONE : self->first + row);
}

static void click_chart(EcStageList *self, G_GNUC_UNUSED int count, double x)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self->width_chart));
    if (self->focus.result &&
        self->focus.result == ec_selection_get_picked(self->selection)->result)
        ec_selection_pick_stage(self->selection, self->focus.cell,
                                chart_stage_at(&self->focus, width, x));
}

static void draw_chart(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                       gpointer data)
{
    EcStageList *self = data;
    if (!self->focus.result)
        return;
    g_autoptr(Scene) scene = chart_of_widths(&self->focus, current_palette(), width, height);
    scene_paint(scene, cr);
}

static void set_up_row(G_GNUC_UNUSED EcStageList *self, GtkListItem *item)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 20, NULL);
    gtk_list_item_set_child(item, label);
}

static void bind_row(G_GNUC_UNUSED EcStageList *self, GtkListItem *item)
{
    g_auto(GStrv) parts =
        g_strsplit(gtk_string_object_get_string(gtk_list_item_get_item(item)), "\n", 2);
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>\n%s", parts[0], parts[1]);
    gtk_label_set_markup(GTK_LABEL(gtk_list_item_get_child(item)), markup);
}

void ec_stage_list_set_selection(EcStageList *self, EcSelection *selection)
{
    self->selection = selection;
}

static void ec_stage_list_finalize(GObject *object)
{
    EcStageList *self = EC_STAGE_LIST(object);
    result_hold(&self->focus.result, NULL);
    G_OBJECT_CLASS(ec_stage_list_parent_class)->finalize(object);
}

static void ec_stage_list_class_init(EcStageListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_stage_list_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/stage-list.ui");
    gtk_widget_class_bind_template_child(widget_class, EcStageList, width_chart);
    gtk_widget_class_bind_template_child(widget_class, EcStageList, stage_view);
    gtk_widget_class_bind_template_child(widget_class, EcStageList, row_selection);
    gtk_widget_class_bind_template_child(widget_class, EcStageList, rows);
    gtk_widget_class_bind_template_callback(widget_class, choose_row);
    gtk_widget_class_bind_template_callback(widget_class, click_chart);
    gtk_widget_class_bind_template_callback(widget_class, set_up_row);
    gtk_widget_class_bind_template_callback(widget_class, bind_row);
}

static void ec_stage_list_init(EcStageList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->width_chart, draw_chart, self, NULL);
}
