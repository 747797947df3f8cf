/* Keeps the equilibria of the current view, and makes popovers of them. */
#include "app/input/equilibrium-cards.h"

#include "app/support/background-task.h"
#include "app/support/popover.h"
#include "figure/data/equilibria.h"

#define CARD_WIDTH_CHARS 62

typedef struct {
    Problem *problem; /* held */
    View view;
    GArray *notes;
} Search;

struct _EcEquilibriumCards {
    GObject parent;
    Search *done; /* may be NULL */
    bool is_searching;
    guint next; /* for the keyboard */
};

G_DEFINE_FINAL_TYPE(EcEquilibriumCards, ec_equilibrium_cards, G_TYPE_OBJECT)

static Search *search_new(const Figure *figure)
{
    Search *search = g_new(Search, 1);
    *search = (Search){problem_ref(figure->data.problem), figure->view.region, NULL};
    return search;
}

static void search_free(Search *search)
{
    problem_unref(search->problem);
    g_array_unref(search->notes);
    g_free(search);
}

static void perform(gpointer data)
{
    Search *search = data;
    search->notes = equilibria_list(search->problem, search->view);
}

static void keep(EcEquilibriumCards *self, Search *search)
{
    g_clear_pointer(&self->done, search_free);
    self->done = search;
}

static void finish_search(gpointer owner, gpointer data)
{
    EC_EQUILIBRIUM_CARDS(owner)->is_searching = false;
    keep(owner, data);
}

static bool knows(EcEquilibriumCards *self, const Figure *figure)
{
    return self->done && self->done->problem == figure->data.problem &&
           view_equal(self->done->view, figure->view.region);
}

/* NULL unless it shows equilibria. */
static const Figure *figure_of(EcCanvas *canvas)
{
    const Figure *figure = ec_canvas_get_figure(canvas);
    return figure && figure->view.layers & LAYER_BIT(LAYER_EQUILIBRIA) ? figure : NULL;
}

bool ec_equilibrium_cards_has_at(EcEquilibriumCards *self, EcCanvas *canvas, Point at)
{
    const Figure *figure = figure_of(canvas);
    if (figure && knows(self, figure))
        return equilibria_find_at(self->done->notes, ec_canvas_get_plot(canvas), at) != NULL;
    if (figure && !self->is_searching) {
        self->is_searching = true;
        background_task_start(self, perform, finish_search, search_new(figure));
    }
    return false;
}

/* The pointer's way to a click has mostly done the search already. */
static const GArray *get_notes(EcEquilibriumCards *self, const Figure *figure)
{
    if (!knows(self, figure)) {
        keep(self, search_new(figure));
        perform(self->done);
    }
    return self->done->notes;
}

/* An open card has the keyboard, so it must pass on the key for the next one. */
static gboolean press_key(GtkEventController *keys, guint key, G_GNUC_UNUSED guint code,
                          GdkModifierType modifiers, EcEquilibriumCards *self)
{
    if (gdk_keyval_to_lower(key) != GDK_KEY_i || modifiers & (GDK_ALT_MASK | GDK_CONTROL_MASK))
        return GDK_EVENT_PROPAGATE;
    gtk_popover_popdown(GTK_POPOVER(gtk_event_controller_get_widget(keys)));
    ec_equilibrium_cards_show_next(self, g_object_get_data(G_OBJECT(keys), "canvas"));
    return GDK_EVENT_STOP;
}

static void show_card(EcEquilibriumCards *self, EcCanvas *canvas, const EquilibriumNote *note,
                      Point at)
{
    g_autofree char *markup = g_markup_printf_escaped("<b>%s</b>\n%s", note->title, note->details);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", markup, "use-markup", TRUE, "wrap",
                                    TRUE, "max-width-chars", CARD_WIDTH_CHARS, "selectable", TRUE,
                                    "focusable", FALSE, NULL);
    GtkPopover *card = g_object_new(GTK_TYPE_POPOVER, "child", label, NULL);
    gtk_widget_add_css_class(label, "equilibrium-card");
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(GTK_LABEL(label)), -1);

    GtkEventController *keys = gtk_event_controller_key_new();
    g_object_set_data(G_OBJECT(keys), "canvas", canvas);
    g_signal_connect_object(keys, "key-pressed", G_CALLBACK(press_key), self, 0);
    gtk_widget_add_controller(GTK_WIDGET(card), keys);

    const Plot *plot = ec_canvas_get_plot(canvas);
    double magnification = ec_canvas_get_magnification(canvas);
    gtk_popover_set_position(card,
                             at.y < rect_centre(plot->frame).y ? GTK_POS_BOTTOM : GTK_POS_TOP);
    popover_show_once(card, GTK_WIDGET(canvas), at.x * magnification, at.y * magnification);
}

bool ec_equilibrium_cards_show_at(EcEquilibriumCards *self, EcCanvas *canvas, Point at)
{
    const Figure *figure = figure_of(canvas);
    const EquilibriumNote *note =
        figure ? equilibria_find_at(get_notes(self, figure), ec_canvas_get_plot(canvas), at) : NULL;
    if (note)
        show_card(self, canvas, note, at);
    return note != NULL;
}

void ec_equilibrium_cards_show_next(EcEquilibriumCards *self, EcCanvas *canvas)
{
    const Figure *figure = figure_of(canvas);
    const GArray *notes = figure ? get_notes(self, figure) : NULL;
    if (!notes || notes->len == 0)
        return;
    const EquilibriumNote *note = &g_array_index(notes, EquilibriumNote, self->next++ % notes->len);
    show_card(self, canvas, note, plot_to_page(ec_canvas_get_plot(canvas), note->at));
}

static void ec_equilibrium_cards_finalize(GObject *object)
{
    keep(EC_EQUILIBRIUM_CARDS(object), NULL);
    G_OBJECT_CLASS(ec_equilibrium_cards_parent_class)->finalize(object);
}

static void ec_equilibrium_cards_class_init(EcEquilibriumCardsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_equilibrium_cards_finalize;
}

static void ec_equilibrium_cards_init(G_GNUC_UNUSED EcEquilibriumCards *self)
{
}
