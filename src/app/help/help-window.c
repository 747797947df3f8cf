/* Shows one page, or what a search finds in all of them, and follows links. */
#include "app/help/help-window.h"

#include <glib/gi18n.h>

#include "app/help/gestures.h"
#include "app/help/markdown.h"

#define EXAMPLE_FOLDER "../models/"

/* In characters: a cell is wrapped to no less than this, unless its text is shorter. */
#define NARROWEST_CELL 22

/* The gestures come last. The others are also in ui.gresource.xml. */
static const struct {
    const char *name, *title;
} pages[] = {
    {"models", N_("Models")},
    {"claims", N_("Claims")},
    {"tour", N_("Tour")},
    {"window", N_("The Window")},
    {"mouse-and-keys", N_("Mouse and Keys")},
};
#define N_PAGES G_N_ELEMENTS(pages)

struct _EcHelpWindow {
    AdwWindow parent;
    GArray *blocks[N_PAGES];
    guint page;

    GtkListBox *page_list;
    GtkEditable *search_entry;
    GtkScrolledWindow *scroller;
    AdwClamp *help_text;
};

G_DEFINE_FINAL_TYPE(EcHelpWindow, ec_help_window, ADW_TYPE_WINDOW)

/* `target` is a name, or a link such as "tour.md#start". Returns N_PAGES if it is no page. */
static guint find_page(const char *target)
{
    g_autofree char *name = g_strndup(target, strcspn(target, "."));
    guint page = 0;
    while (page < N_PAGES && !g_str_equal(pages[page].name, name))
        page++;
    return page;
}

static bool can_follow(const char *target)
{
    return find_page(target) < N_PAGES || g_str_has_prefix(target, EXAMPLE_FOLDER);
}

static gboolean follow_link(EcHelpWindow *self, const char *target)
{
    if (find_page(target) < N_PAGES) {
        ec_help_window_present(self, target);
        return TRUE;
    }
    const char *file = target + strlen(EXAMPLE_FOLDER);
    g_autofree char *name = g_strndup(file, strcspn(file, "."));
    GtkWindow *parent = gtk_window_get_transient_for(GTK_WINDOW(self));
    gtk_window_present(parent);
    gtk_widget_activate_action(GTK_WIDGET(parent), "win.focus-plot", NULL);
    gtk_widget_activate_action(GTK_WIDGET(parent), "file.example", "s", name);
    return TRUE;
}

static GtkWidget *make_label(EcHelpWindow *self, const Block *block, guint cell)
{
    static const char *const css_classes[] = {
        [BLOCK_TITLE] = "title-1",  [BLOCK_HEADING] = "title-3",    [BLOCK_TEXT] = "body",
        [BLOCK_CODE] = "monospace", [BLOCK_HEADER_ROW] = "heading", [BLOCK_ROW] = "body",
    };
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "selectable", block->kind == BLOCK_CODE, NULL);
    gtk_label_set_markup(GTK_LABEL(label), block->cells->pdata[cell]);
    gtk_widget_add_css_class(label, css_classes[block->kind]);
    g_signal_connect_swapped(label, "activate-link", G_CALLBACK(follow_link), self);
    return label;
}

static void add_row(EcHelpWindow *self, GtkGrid *table, const Block *block, int row)
{
    for (guint cell = 0; cell < block->cells->len; cell++) {
        GtkLabel *label = GTK_LABEL(make_label(self, block, cell));
        int length = (int)g_utf8_strlen(gtk_label_get_text(label), -1);
        gtk_label_set_width_chars(label, MIN(length, 2 * NARROWEST_CELL / (int)block->cells->len));
        gtk_widget_set_hexpand(GTK_WIDGET(label), cell + 1 == block->cells->len);
        gtk_widget_set_visible(GTK_WIDGET(label), length > 0 || block->kind == BLOCK_ROW);
        gtk_grid_attach(table, GTK_WIDGET(label), (int)cell, row, 1, 1);
    }
}

static void add_blocks(EcHelpWindow *self, GtkBox *box, const GPtrArray *blocks)
{
    GtkWidget *table = NULL;
    for (guint i = 0; i < blocks->len; i++) {
        const Block *block = blocks->pdata[i];
        if (block->kind == BLOCK_HEADER_ROW) {
            table = gtk_grid_new();
            gtk_box_append(box, table);
        }
        if (block->kind == BLOCK_HEADER_ROW || block->kind == BLOCK_ROW)
            add_row(self, GTK_GRID(table), block, (int)i);
        else
            gtk_box_append(box, make_label(self, block, 0));
    }
}

/* A search begins with the page that was open. */
static void show_text(EcHelpWindow *self)
{
    const char *query = gtk_editable_get_text(self->search_entry);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    for (guint i = 0; i < (*query ? N_PAGES : 1); i++) {
        g_autoptr(GPtrArray) blocks =
            markdown_search(self->blocks[(self->page + i) % N_PAGES], query);
        add_blocks(self, GTK_BOX(box), blocks);
    }
    if (!gtk_widget_get_first_child(box))
        gtk_box_append(GTK_BOX(box),
                       gtk_label_new(_("Nothing was found. The manual is in English.")));
    gtk_widget_add_css_class(box, "help");
    adw_clamp_set_child(self->help_text, box);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void choose_page(EcHelpWindow *self, GtkListBoxRow *row)
{
    ec_help_window_present(self, pages[gtk_list_box_row_get_index(row)].name);
}

/* Esc clears the search first. */
static void stop_search(EcHelpWindow *self)
{
    if (*gtk_editable_get_text(self->search_entry))
        gtk_editable_set_text(self->search_entry, "");
    else
        gtk_window_close(GTK_WINDOW(self));
}

void ec_help_window_present(EcHelpWindow *self, const char *page)
{
    self->page = find_page(page) % N_PAGES;
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(self->search_entry));
    gtk_list_box_select_row(self->page_list,
                            gtk_list_box_get_row_at_index(self->page_list, (int)self->page));
    if (*gtk_editable_get_text(self->search_entry))
        gtk_editable_set_text(self->search_entry, "");
    else
        show_text(self);
    gtk_window_present(GTK_WINDOW(self));
}

static char *load_page(guint page)
{
    if (page + 1 == N_PAGES)
        return gestures_page();
    g_autofree char *path = g_strdup_printf("/org/endcover/EndCover/docs/%s.md", pages[page].name);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);
    return g_strdup(g_bytes_get_data(bytes, NULL));
}

static void ec_help_window_finalize(GObject *object)
{
    for (guint page = 0; page < N_PAGES; page++)
        g_array_unref(EC_HELP_WINDOW(object)->blocks[page]);
    G_OBJECT_CLASS(ec_help_window_parent_class)->finalize(object);
}

static void ec_help_window_class_init(EcHelpWindowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = ec_help_window_finalize;
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/endcover/EndCover/help-window.ui");
    gtk_widget_class_bind_template_child(widget_class, EcHelpWindow, page_list);
    gtk_widget_class_bind_template_child(widget_class, EcHelpWindow, search_entry);
    gtk_widget_class_bind_template_child(widget_class, EcHelpWindow, scroller);
    gtk_widget_class_bind_template_child(widget_class, EcHelpWindow, help_text);
    gtk_widget_class_bind_template_callback(widget_class, show_text);
    gtk_widget_class_bind_template_callback(widget_class, choose_page);
    gtk_widget_class_bind_template_callback(widget_class, stop_search);
}

static void ec_help_window_init(EcHelpWindow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_search_entry_set_key_capture_widget(GTK_SEARCH_ENTRY(self->search_entry), GTK_WIDGET(self));
    for (guint page = 0; page < N_PAGES; page++) {
        g_autofree char *text = load_page(page);
        self->blocks[page] = markdown_read(text, can_follow);
        gtk_list_box_append(
            self->page_list,
            g_object_new(GTK_TYPE_LABEL, "label", _(pages[page].title), "xalign", 0.0, NULL));
    }
}

EcHelpWindow *ec_help_window_new(GtkWindow *parent)
{
    return g_object_new(EC_TYPE_HELP_WINDOW, "transient-for", parent, NULL);
}
