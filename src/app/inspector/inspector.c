/* Hands what is picked to the inspector's pages. */
#include "app/inspector/inspector.h"

#include <glib/gi18n.h>

#include "app/inspector/narration.h"
#include "app/inspector/replay.h"
#include "app/inspector/run-page.h"
#include "app/inspector/stage-table.h"
#include "cover/area.h"

struct _EcInspector {
    GtkBox parent;
    EcSession *session;
    EcSelection *selection;

    GtkLabel *pick_label, *area_label, *fault_label;
    GtkWidget *fault_button;
    EcStageTable *stage_table;
    EcReplay *replay;
    EcRunPage *run_page;
    GtkStack *pages;
};

G_DEFINE_FINAL_TYPE(EcInspector, ec_inspector, GTK_TYPE_BOX)

/* A label with no text takes no room. */
static void set_label(GtkLabel *label, const char *text)
{
    gtk_label_set_text(label, text ? text : "");
    gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

static char *describe_pick(const Focus *focus)
{
    if (focus->cell == FOCUS_NONE)
        return g_strdup(_("There is no cover to inspect."));
    g_autofree char *pick = narrate_pick(focus);
    return g_strjoin(
        "\n", pick,
        focus->box == FOCUS_NONE ? _("Click a box, or a point of the initial box.") : NULL, NULL);
}

static void update(EcInspector *self)
{
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
        return;
    Focus focus = *ec_selection_get_picked(self->selection);
    const Result *result = focus.result;
    if (focus.cell == FOCUS_NONE && result && result->n_slices > 0)
        focus.cell = result->fault.has_cell ? result->fault.cell : 0;

    Range area;
    g_autofree char *pick = describe_pick(&focus);
    g_autofree char *fault = result ? narrate_fault(result) : NULL;
    g_autofree char *size =
        ec_session_get_area(self->session, &area) ? area_describe(area) : g_strdup("");
    set_label(self->pick_label, pick);
    set_label(self->fault_label, fault);
    if (ec_session_is_settled(self->session))
        set_label(self->area_label, *size ? size : NULL);
    else
        gtk_label_set_text(self->area_label, "");
    gtk_widget_set_visible(self->fault_button, fault && result->fault.has_cell);
    ec_stage_table_show(self->stage_table, &focus);
    ec_replay_show(self->replay, &focus);
}

static void show_fault(EcInspector *self)
{
    const Focus *focus = ec_selection_get_picked(self->selection);
    if (!focus->result || !focus->result->fault.has_cell)
        return;
    guint cell = focus->result->fault.cell;
    ec_selection_pick_stage(self->selection, cell,
                            result_count_stages(focus->result, focus_get_slice(focus), cell) - 1);
}

static void follow_visibility(EcInspector *self)
{
    bool is_visible = gtk_widget_get_visible(GTK_WIDGET(self));
    ec_session_set_tracing(self->session, is_visible);
    if (is_visible) {
        update(self);
        return;
    }
    Focus nothing = focus_on(NULL);
    ec_stage_table_show(self->stage_table, &nothing);
    ec_replay_show(self->replay, &nothing);
}

void ec_inspector_set_document(EcInspector *self, EcDocument *document, EcCanvas *canvas)
{
    self->session = ec_document_get_session(document);
    self->selection = ec_canvas_get_selection(canvas);
    ec_stage_table_set_selection(self->stage_table, self->selection);
    ec_replay_set_selection(self->replay, self->selection);
    ec_run_page_set_document(self->run_page, document);
    g_signal_connect_object(canvas, "frame", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "notify::visible", G_CALLBACK(follow_visibility), NULL);
}

void ec_inspector_show_page(EcInspector *self, const char *name)
{
    gtk_stack_set_visible_child_name(self->pages, name);
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
}

static void ec_inspector_class_init(EcInspectorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(EC_TYPE_REPLAY);
    g_type_ensure(EC_TYPE_RUN_PAGE);
    g_type_ensure(EC_TYPE_STAGE_TABLE);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/inspector.ui");
    gtk_widget_class_bind_template_child(widget_class, EcInspector, pick_label);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, area_label);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, fault_label);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, fault_button);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, stage_table);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, replay);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, run_page);
    gtk_widget_class_bind_template_child(widget_class, EcInspector, pages);
    gtk_widget_class_bind_template_callback(widget_class, show_fault);
}

static void ec_inspector_init(EcInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
