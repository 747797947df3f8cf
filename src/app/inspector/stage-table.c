/* Lists a cell's stages, and charts their widths. */
#include "app/inspector/stage-table.h"

#include <glib/gi18n.h>

#include "app/inspector/narration.h"
#include "app/inspector/stage-columns.h"
#include "app/inspector/stage-rows.h"
#include "app/support/deferred-unref.h"
#include "figure/charts/stage-charts.h"
#include "figure/scene/paint.h"

/* Filling the table takes several frames, so it waits until a drag has rested this long. */
#define REST_MS 120

struct _EcStageTable {
    GtkBox parent;
    EcSelection *selection;
    Focus focus;  /* its result is held; NULL while there is no cell */
    Focus listed; /* likewise: the cell whose stages are in the table */
    guint timer;
    bool is_updating;
    EcStageRows *rows;

    GtkDrawingArea *width_chart;
    GtkColumnView *stage_view;
    GtkSingleSelection *row_selection;
    GtkSortListModel *sorted_rows;
    GtkLabel *stage_label;
};

G_DEFINE_FINAL_TYPE(EcStageTable, ec_stage_table, GTK_TYPE_BOX)

/* What a column's sorter and its cells are told. */
typedef struct {
    const StageColumn *column;
    const Focus *listed;
} ColumnData;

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

/* FOCUS_NONE if there is no such row. */
static guint stage_at(EcStageTable *self, guint position)
{
    g_autoptr(GObject) row = g_list_model_get_item(G_LIST_MODEL(self->sorted_rows), position);
    return row ? stage_of_row(row) : FOCUS_NONE;
}

static guint find_position(EcStageTable *self, guint stage)
{
    if (stage == FOCUS_NONE)
        return GTK_INVALID_LIST_POSITION;
    if (stage_at(self, stage) == stage)
        return stage;
    for (guint position = 0; position < count_stages(&self->listed); position++)
        if (stage_at(self, position) == stage)
            return position;
    return GTK_INVALID_LIST_POSITION;
}

/* Before GTK 4.12, only the list inside a column view can be told to scroll. */
static void scroll_to(EcStageTable *self, guint position)
{
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self->stage_view)); child;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_LIST_VIEW(child))
            gtk_widget_activate_action(child, "list.scroll-to-item", "u", position);
}

static void select_stage(EcStageTable *self)
{
    guint stage = self->focus.stage;
    if (stage_at(self, gtk_single_selection_get_selected(self->row_selection)) == stage)
        return;
    guint position = find_position(self, stage);
    self->is_updating = true;
    gtk_single_selection_set_selected(self->row_selection, position);
    self->is_updating = false;
    if (position != GTK_INVALID_LIST_POSITION)
        scroll_to(self, position);
}

static void list_stages(gpointer data)
{
    EcStageTable *self = data;
    self->timer = 0;
    self->is_updating = true;
    ec_stage_rows_set_count(self->rows, 0);
    result_hold(&self->listed.result, self->focus.result);
    self->listed = self->focus;

    GListModel *columns = gtk_column_view_get_columns(self->stage_view);
    for (guint i = 0; self->listed.result && stage_columns[i].title; i++) {
        g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, i);
        g_autofree char *title =
            stage_column_title(&stage_columns[i], self->listed.result->problem);
        gtk_column_view_column_set_title(column, title);
        gtk_column_view_column_set_visible(column,
                                           stage_column_is_used(&stage_columns[i], &self->listed));
    }
    ec_stage_rows_set_count(self->rows, count_stages(&self->listed));
    self->is_updating = false;
    gtk_widget_set_opacity(GTK_WIDGET(self->stage_view), 1);
    select_stage(self);
}

void ec_stage_table_show(EcStageTable *self, const Focus *focus)
{
    Focus fresh = focus->cell != FOCUS_NONE ? *focus : focus_on(NULL);
    bool has_changed = !have_same_cell(&self->focus, &fresh);
    result_hold(&self->focus.result, fresh.result);
    self->focus = fresh;

    g_autofree char *boxes = fresh.stage != FOCUS_NONE ? narrate_stage(&fresh, fresh.stage) : NULL;
    gtk_label_set_text(self->stage_label,
                       boxes ? boxes : _("Pick a stage to see its boxes E and F."));
    gtk_widget_queue_draw(GTK_WIDGET(self->width_chart));

    if (has_changed)
        g_clear_handle_id(&self->timer, g_source_remove);
    if (have_same_cell(&self->listed, &fresh)) {
        gtk_widget_set_opacity(GTK_WIDGET(self->stage_view), 1);
        select_stage(self);
    } else if (!fresh.result || !self->listed.result) {
        list_stages(self);
    } else if (!self->timer) {
        gtk_widget_set_opacity(GTK_WIDGET(self->stage_view), 0.5);
        self->timer = g_timeout_add_once(REST_MS, list_stages, self);
    }
}

static bool can_pick(EcStageTable *self)
{
    return self->focus.result &&
           self->focus.result == ec_selection_get_picked(self->selection)->result;
}

static void choose_row(EcStageTable *self)
{
    guint stage = stage_at(self, gtk_single_selection_get_selected(self->row_selection));
    if (!self->is_updating && can_pick(self) && have_same_cell(&self->listed, &self->focus))
        ec_selection_pick_stage(self->selection, self->focus.cell, stage);
}

static void click_chart(EcStageTable *self, G_GNUC_UNUSED int count, double x)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self->width_chart));
    if (can_pick(self))
        ec_selection_pick_stage(self->selection, self->focus.cell,
                                chart_stage_at(&self->focus, width, x));
}

static void draw_chart(G_GNUC_UNUSED GtkDrawingArea *area, cairo_t *cr, int width, int height,
                       gpointer data)
{
    EcStageTable *self = data;
    if (!self->focus.result)
        return;
    g_autoptr(Scene) scene = chart_of_widths(&self->focus, current_palette(), width, height);
    scene_paint(scene, cr);
}

static void set_up_cell(G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item)
{
    gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL));
}

static void bind_cell(const ColumnData *data, GtkListItem *item)
{
    g_autofree char *text =
        stage_column_text(data->column, data->listed, stage_of_row(gtk_list_item_get_item(item)));
    gtk_label_set_text(GTK_LABEL(gtk_list_item_get_child(item)), text);
}

/* A stage with no value comes first. */
static int compare_rows(gconstpointer a, gconstpointer b, gpointer user_data)
{
    const ColumnData *data = user_data;
    double first = fmax(data->column->value(data->listed, stage_of_row(a)), -INFINITY);
    double second = fmax(data->column->value(data->listed, stage_of_row(b)), -INFINITY);
    return (first > second) - (first < second);
}

static void add_column(EcStageTable *self, const StageColumn *description)
{
    ColumnData *data = g_new(ColumnData, 1);
    *data = (ColumnData){description, &self->listed};
    GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
    g_signal_connect(factory, "setup", G_CALLBACK(set_up_cell), NULL);
    g_signal_connect_swapped(factory, "bind", G_CALLBACK(bind_cell), data);

    g_autoptr(GtkColumnViewColumn) column =
        gtk_column_view_column_new(_(description->title), factory);
    g_autoptr(GtkCustomSorter) sorter = gtk_custom_sorter_new(compare_rows, data, g_free);
    gtk_column_view_column_set_sorter(column, GTK_SORTER(sorter));
    gtk_column_view_column_set_expand(column, TRUE);
    gtk_column_view_append_column(self->stage_view, column);
}

/* Whoever sorts is looking for an extreme. */
static void show_top(EcStageTable *self)
{
    if (gtk_sort_list_model_get_pending(self->sorted_rows) == 0 && count_stages(&self->listed) > 0)
        scroll_to(self, 0);
}

void ec_stage_table_set_selection(EcStageTable *self, EcSelection *selection)
{
    self->selection = selection;
}

static void ec_stage_table_dispose(GObject *object)
{
    EcStageTable *self = EC_STAGE_TABLE(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    self->is_updating = true;
    if (self->rows)
        ec_stage_rows_set_count(self->rows, 0);
    g_clear_object(&self->rows);
    result_hold(&self->focus.result, NULL);
    result_hold(&self->listed.result, NULL);
    G_OBJECT_CLASS(ec_stage_table_parent_class)->dispose(object);
}

static void ec_stage_table_class_init(EcStageTableClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = ec_stage_table_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/stage-table.ui");
    gtk_widget_class_bind_template_child(widget_class, EcStageTable, width_chart);
    gtk_widget_class_bind_template_child(widget_class, EcStageTable, stage_view);
    gtk_widget_class_bind_template_child(widget_class, EcStageTable, row_selection);
    gtk_widget_class_bind_template_child(widget_class, EcStageTable, sorted_rows);
    gtk_widget_class_bind_template_child(widget_class, EcStageTable, stage_label);
    gtk_widget_class_bind_template_callback(widget_class, choose_row);
    gtk_widget_class_bind_template_callback(widget_class, click_chart);
}

static void ec_stage_table_init(EcStageTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->width_chart, draw_chart, self, NULL);
    for (const StageColumn *column = stage_columns; column->title; column++)
        add_column(self, column);

    GtkSorter *sorter = gtk_column_view_get_sorter(self->stage_view);
    self->rows = g_object_new(EC_TYPE_STAGE_ROWS, NULL);
    gtk_sort_list_model_set_model(self->sorted_rows, G_LIST_MODEL(self->rows));
    gtk_sort_list_model_set_sorter(self->sorted_rows, sorter);
    g_signal_connect_object(sorter, "changed", G_CALLBACK(show_top), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(self->sorted_rows, "notify::pending", G_CALLBACK(show_top), self,
                            G_CONNECT_SWAPPED);
}
