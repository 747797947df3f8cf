/* The numbers in the table of stages. */
#include "app/inspector/stage-columns.h"
#include "cover/cover.h"
#include "model/model.h"

#define TIME_COLUMN 1

static void test_rows_can_be_read(void)
{
    static const char *const models[] = {
        "x' = y\ny' = -x\nx(0) = 1 ± 0.1\n@ total=3", /* μ is 0 */
        "x' = x^2\nx(0) = 1\n@ total=2",              /* the steps shrink without end */
        "x' = -x^2\nx(0) = 1\n@ total=-0.99999",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(models); i++) {
        g_autoptr(Problem) problem = model_read(models[i], NULL, NULL);
        g_autoptr(Result) result =
            cover_compute(problem, &(Options){.trace = true, .precision = 53, .threads = 1}, NULL);
        Focus focus = focus_on(result);
        focus.cell = 0;
        for (guint stage = 1; stage < result_count_stages(result, focus_get_slice(&focus), 0);
             stage++) {
            g_autofree char *before =
                stage_column_text(&stage_columns[TIME_COLUMN], &focus, stage - 1);
            g_autofree char *time = stage_column_text(&stage_columns[TIME_COLUMN], &focus, stage);
            g_assert_cmpstr(time, !=, before);
            for (const StageColumn *column = stage_columns; column->title; column++) {
                g_autofree char *text = stage_column_text(column, &focus, stage);
                g_assert_false(g_regex_match_simple("e-3\\d\\d|nan", text, 0, 0));
            }
        }
    }
}

static void test_implicit_stages_are_marked(void)
{
    const StageColumn *column = stage_columns;
    while (!g_str_equal(column->title, "Implicit"))
        column++;
    for (int is_stiff = 0; is_stiff < 2; is_stiff++) {
        g_autoptr(Problem) problem =
            model_read(is_stiff ? "x' = -1e6 (x - cos(t))" : "x' = cos(t) - x", NULL, NULL);
        g_autoptr(Result) result =
            cover_compute(problem, &(Options){.trace = true, .threads = 1}, NULL);
        Focus focus = focus_on(result);
        focus.cell = 0;
        g_assert_cmpint(stage_column_is_used(column, &focus), ==, is_stiff);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/stage-columns/readable", test_rows_can_be_read);
    g_test_add_func("/stage-columns/implicit", test_implicit_stages_are_marked);
    return g_test_run();
}
