/* Drags on forbidden boxes, as edits of the text. */
#include "app/drag/claim-drag.h"
#include "model/edit-claims.h"
#include "model/model.h"

#define MODEL "x' = y\ny' = -x\nx(0) = 1\n"

/* A unit is 100 pixels. */
static Plot plot_of(Axes axes)
{
    return (Plot){{axes, {-4, 4}, {-4, 4}}, {0, 0, 800, 800}};
}

static void test_drags(void)
{
    static const struct {
        int x_axis;
        const char *before;
        Point from, to;
        const char *after;
    } cases[] = {
        {0, "", {2, 1}, {1.5, 2.25}, "never 1.5 <= x <= 2 and 1 <= y <= 2.25\n"},
        {0, "\ndone\n", {0, 0}, {1, 0}, "never 0 <= x <= 1 and 0 <= y <= 0.01\n\ndone\n"},
        {0,
         "never 1<x<2 and 0<y<1.234 at 3 # why\n",
         {1.5, 0.5},
         {2, 0},
         "never 1.5 <= x <= 2.5 and -0.5 <= y <= 0.734 at 3 # why\n"},
        {0,
         "never 1 < x < 2 and 0 < y < 1\n",
         {2, 0.5},
         {0, 3},
         "never 0 <= x <= 1 and 0 <= y <= 1\n"},
        {0, "never y >= 2.75\n", {0, 2.75}, {1, 2.5}, "never y >= 2.5\n"},
        {0, "always x > -1\n", {-1, 0}, {-2, 1}, "always x > -2\n"},
        {0,
         "never y >= 2\n",
         {0, 3},
         {1, 3.5},
         "never y >= 2\nnever 0 <= x <= 1 and 3 <= y <= 3.5\n"},
        {AXIS_TIME, "", {1, 1}, {3, 2}, "never 1 <= y <= 2 during [1, 3]\n"},
        {AXIS_TIME, "never 0 < y < 1 at 1\n", {1, 0.5}, {2, 1}, "never 0.5 <= y <= 1.5 at 2\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strconcat(MODEL, cases[i].before, NULL);
        g_autoptr(Problem) problem = model_read(text, NULL, NULL);
        Plot plot = plot_of((Axes){cases[i].x_axis, 1});
        Point from = plot_to_page(&plot, cases[i].from), to = plot_to_page(&plot, cases[i].to);
        Grip grip;
        guint claim = claim_grip_at(problem, &plot, from, &grip);
        g_autofree char *edited = drag_claim(problem, &plot, claim, grip, from, to);
        g_assert_cmpstr(edited + strlen(MODEL), ==, cases[i].after);
        g_autoptr(Problem) after = model_read(edited, NULL, NULL);
        g_assert_true(model_claims_alone_differ(problem, after));
    }
}

static void test_no_box(void)
{
    g_autoptr(Problem) problem =
        model_read(MODEL "never x > 1 or y > 1\nnever x + y > 1\nalways 0 < x < 1\n", NULL, NULL);
    g_assert_cmpuint(claim_find_last_box(problem, (Axes){0, 1}), ==, NO_CLAIM);
    g_autofree char *text = model_replace_claim(problem, 1, NULL);
    g_assert_cmpstr(text, ==, MODEL "never x > 1 or y > 1\nalways 0 < x < 1\n");
    g_autoptr(Problem) other = model_read(MODEL "y(0) = 1\nnever x > 1\n", NULL, NULL);
    g_assert_false(model_claims_alone_differ(problem, other));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/claim-drag/drags", test_drags);
    g_test_add_func("/claim-drag/no-box", test_no_box);
    return g_test_run();
}
