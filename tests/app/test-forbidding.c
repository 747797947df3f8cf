/* Forbidden boxes in the real window, and the verdicts that follow them. */
#include "figure/scene/palette.h"
#include "fixture.h"

#define ROTATION                                                                                   \
    "x' = y\ny' = -x\nx(0) = [1, 2]\ny(0) = [0, 1]\n@ total=3, eps=0.1\n"                          \
    "@ xlo=-3, xhi=3, ylo=-3, yhi=3, show_field=no, show_trajectories=no\n"

static void await_verdict(Fixture *f, const char *words)
{
    EcVerdicts *verdicts = ec_session_get_verdicts(f->session);
    WAIT_UNTIL(!ec_session_is_dragging(f->session) && ec_verdicts_has_current_check(verdicts) &&
               label_has(f, "verdict_label", words));
}

static void test_draw_and_move(Fixture *f)
{
    await_certified(f);
    const Result *run = ec_session_get_run(f->session);
    GtkWidget *verdict = robot_find(f->window, "verdict_button");
    g_assert_false(gtk_widget_get_visible(verdict));

    robot_hold("shift", true);
    robot_drag(f->canvas, on_canvas(f, -2, 1.5), on_canvas(f, -1, 2.5), 1);
    robot_hold("shift", false);
    WAIT_UNTIL(text_has(f, "\nnever -"));
    await_verdict(f, "holds");

    /* The solutions pass below the origin. */
    robot_drag(f->canvas, on_canvas(f, -1.5, 2), on_canvas(f, 0, -1.5), 1);
    await_verdict(f, "fails at t = ");
    g_assert_true(ec_session_get_run(f->session) == run);

    const Result *check = ec_verdicts_get_check(ec_session_get_verdicts(f->session));
    g_autofree char *time = g_strdup(check->findings[0].counterexample.time_text);
    robot_await_frame(verdict);
    robot_click(verdict);
    WAIT_UNTIL(g_str_equal(ec_session_get_time_text(f->session), time));

    act(f, "model.undo", NULL);
    await_verdict(f, "holds");
    robot_click_at(f->canvas, on_canvas(f, -1.5, 2), 2);
    robot_press("Delete");
    WAIT_UNTIL(!text_has(f, "never") && !gtk_widget_get_visible(verdict));
}

/* At t = π/2, x is what y was. */
static void test_outcomes(Fixture *f)
{
    await_verdict(f, "fails at t = pi/2");
    act(f, "model.show-outcomes", NULL);
    WAIT_UNTIL(color_at(f, 1.5, 0.8) == current_palette()->kept &&
               color_at(f, 1.5, 0.2) == current_palette()->broken);
}

int main(int argc, char **argv)
{
    fixture_init(&argc, &argv);
    fixture_add("/forbidding/draw-and-move", ROTATION, test_draw_and_move);
    fixture_add("/forbidding/outcomes",
                ROTATION "always x > 0.4 at pi/2\n@ show_claims=no, show_counterexamples=no\n",
                test_outcomes);
    return fixture_run();
}
