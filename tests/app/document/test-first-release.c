/* A document and settings that the first release wrote still load whole. Never rewrite those files.
 * Its figure is in tests/figure/export/. */
#include "app/export/export-options.h"
#include "app/session/run-settings.h"
#include "app/window.h"
#include "config.h"
#include "fixture.h"

#define OLD_DOCUMENT SOURCE_DIR "/first-release.ode"
#define OLD_SETTINGS SOURCE_DIR "/first-release.keyfile"
#define OLD_GROUP "org/endcover/EndCover"

static char *read_file(const char *path)
{
    char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    return text;
}

static void check_run(Fixture *f)
{
    const Result *result = ec_canvas_get_drawn_result(f->canvas);
    g_assert_cmpuint(result->problem->n_variables, ==, 4);
    g_assert_cmpstr(result->slices[0].time_text, ==, "2");
    g_assert_cmpstr(result->problem->eps.text, ==, "0.05");
    g_assert_true(result->algorithm == ALGORITHM_END && result->method == METHOD_LOHNER);
    g_assert_true(run_settings_get_options(result->problem).no_transform);
    WAIT_UNTIL(label_has(f, "compared_heading", "Single box · Lohner · Enclosed"));
}

static void check_figure(const Figure *figure)
{
    g_assert_true(
        view_equal(figure->view.region, (View){{1, 0}, {-1.0612, -0.1074}, {-0.23, 1.1205}}));
    g_assert_true(figure->view.layers & LAYER_BIT(LAYER_STAGE_ENDS));
    g_assert_false(figure->view.layers & LAYER_BIT(LAYER_FIELD));
    g_assert_cmpuint(figure_count_slices(figure), ==, 3);
    g_assert_cmpstr(figure->data.pinned[0]->slices[0].time_text, ==, "0.5");
    g_assert_cmpstr(figure->data.pinned[1]->slices[0].time_text, ==, "1.2");

    const DisplaySettings *display = &figure->view.display;
    g_assert_cmpint(display->coloring, ==, COLOR_BY_CELL);
    g_assert_cmpuint(display->n_seeds, ==, 1);
    g_assert_true(display->seeds[0].x == 0.25 && display->seeds[0].y == 0.75);
    g_assert_true(display->lens.x == -1 && display->lens.y == 0.5 && display->zoom == 4);
    g_assert_true(display->inset.x == 0 && display->inset.y == 1);
}

static void test_document(Fixture *f)
{
    await_certified(f);
    check_run(f);
    check_figure(ec_canvas_get_figure(f->canvas));

    g_assert_true(ec_document_save(f->document, "again.ode", SAVE_PLAINLY, NULL));
    g_autofree char *old = read_file(OLD_DOCUMENT), *saved = read_file("again.ode");
    g_assert_cmpstr(saved, ==, old);

    ec_document_set_option(f->document, "axes", "3");
    await_certified(f);
    const DisplaySettings *display = &ec_canvas_get_figure(f->canvas)->view.display;
    g_assert_true(display->z == 2 && display->turn.x == 40 && display->turn.y == 10);
}

/* GSettings complains of a key that the schema has lost, or whose type has changed. */
static void store_old_settings(void)
{
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(SCHEMA_DIR, NULL, FALSE, NULL);
    g_autoptr(GSettingsSchema) schema = g_settings_schema_source_lookup(source, APP_ID, FALSE);
    g_assert_cmpstr(g_settings_schema_get_path(schema), ==, "/" OLD_GROUP "/");
    g_autoptr(GSettings) settings = g_settings_new_full(schema, NULL, NULL);

    g_autoptr(GKeyFile) file = g_key_file_new();
    g_assert_true(g_key_file_load_from_file(file, OLD_SETTINGS, G_KEY_FILE_NONE, NULL));
    g_auto(GStrv) keys = g_key_file_get_keys(file, OLD_GROUP, NULL, NULL);
    for (char **key = keys; *key; key++) {
        g_autofree char *text = g_key_file_get_value(file, OLD_GROUP, *key, NULL);
        g_autoptr(GVariant) value = g_variant_parse(NULL, text, NULL, NULL, NULL);
        g_assert_true(g_settings_set_value(settings, *key, value));
    }
}

static void check_export_options(void)
{
    g_autoptr(EcExportOptions) options =
        g_object_ref_sink(g_object_new(EC_TYPE_EXPORT_OPTIONS, NULL));
    PageSetup page = ec_export_options_get_page(options);
    g_assert_cmpstr(ec_export_options_get_format(options), ==, "png");
    g_assert_true(page.in_mm && page.width == 85 && page.height == 70 && page.dpi == 600);
    g_assert_true(!page.legend && page.equations && !page.guarantee);
    g_assert_cmpint(gtk_spin_button_get_value_as_int(robot_find(options, "frames_spin")), ==, 12);
    g_assert_true(page.type_size == 0 && page.line_width == 0 && page.legend_place == LEGEND_ABOVE);
}

static void test_settings(Fixture *f)
{
    store_old_settings();
    check_export_options();

    GtkWindow *window = GTK_WINDOW(ec_window_new(gtk_window_get_application(f->window), NULL));
    int width = 0, height = 0;
    gtk_window_get_default_size(window, &width, &height);
    g_assert_cmpint(width, ==, 1100);
    g_assert_cmpint(height, ==, 720);
    gtk_window_destroy(window);
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    g_autofree char *document = read_file(OLD_DOCUMENT);
    fixture_add("/first-release/document", document, test_document);
    fixture_add("/first-release/settings", NULL, test_settings);
    return fixture_run();
}
