/* A list model whose items hold only their own position. */
#include "app/inspector/stage-rows.h"

struct _EcStageRows {
    GObject parent;
    guint count;
};

static GType get_item_type(G_GNUC_UNUSED GListModel *model)
{
    return G_TYPE_OBJECT;
}

static guint get_n_items(GListModel *model)
{
    return EC_STAGE_ROWS(model)->count;
}

static gpointer get_item(GListModel *model, guint position)
{
    if (position >= get_n_items(model))
        return NULL;
    GObject *row = g_object_new(G_TYPE_OBJECT, NULL);
    g_object_set_data(row, "stage", GUINT_TO_POINTER(position));
    return row;
}

static void list_model_init(GListModelInterface *interface)
{
    interface->get_item_type = get_item_type;
    interface->get_n_items = get_n_items;
    interface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(EcStageRows, ec_stage_rows, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

guint stage_of_row(gconstpointer row)
{
    return GPOINTER_TO_UINT(g_object_get_data((GObject *)row, "stage"));
}

void ec_stage_rows_set_count(EcStageRows *self, guint count)
{
    guint old = self->count;
    self->count = count;
    g_list_model_items_changed(G_LIST_MODEL(self), 0, old, count);
}

static void ec_stage_rows_class_init(G_GNUC_UNUSED EcStageRowsClass *class)
{
}

static void ec_stage_rows_init(G_GNUC_UNUSED EcStageRows *self)
{
}
