/* Chooses the view, and records it in the model. */
#include "app/canvas/camera.h"

#include <string.h>

#include "app/session/likeness.h"
#include "app/session/portrait.h"
#include "figure/framing.h"
#include "figure/view/settings.h"
#include "figure/view/ticks.h"
#include "model/edit.h"

/* A cube is not magnified beyond this view, in which its side is 2. */
#define NARROWEST_SHADOW 0.02

/* A recorded view is right to one part in this many. */
#define RECORD_STEPS 20000

Result *plottable_result(EcSession *session)
{
    Result *result = ec_session_is_portrait(session) ? NULL : ec_session_get_result(session);
    return result && have_same_variables(result->problem, ec_session_get_problem(session)) ? result
                                                                                           : NULL;
}

void camera_clear(Camera *camera)
{
    g_clear_pointer(&camera->problem, problem_unref);
    *camera = (Camera){0};
}

static bool needs_new_start(const Camera *camera, const Problem *problem)
{
    if (!camera->problem || replaces_model(camera->problem, problem) ||
        !axes_equal(camera->target.axes, settings_get_axes(problem)))
        return true;
    if (camera->mode == CAMERA_COVER && !have_same_equations(camera->problem, problem))
        return true;
    DisplaySettings old = display_read(camera->problem);
    DisplaySettings display = display_read(problem);
    if (old.is_3d != display.is_3d || old.z != display.z)
        return true;

    View anywhere = {camera->target.axes, {-1e300, 1e300}, {-1e300, 1e300}};
    return !view_equal(settings_limit_view(camera->problem->text, anywhere),
                       settings_limit_view(problem->text, anywhere));
}

static void see_problem(Camera *camera, EcSession *session)
{
    Problem *problem = ec_session_get_problem(session);
    bool becomes_portrait = ec_session_is_portrait(session) && !camera->is_portrait;
    bool is_dragged = camera->problem && ec_session_is_dragging(session);
    if (!is_dragged &&
        (needs_new_start(camera, problem) || (becomes_portrait && camera->mode != CAMERA_FREE)))
        camera_fit(camera, session, CAMERA_HOME);
    camera->is_portrait = ec_session_is_portrait(session);
    camera->awaits_run = !ec_session_is_dragging(session) && !ec_session_get_run(session);

    g_clear_pointer(&camera->problem, problem_unref);
    camera->problem = problem_ref(problem);
}

static void fit_space(Camera *camera, Problem *problem, const Result *result, bool covers_only)
{
    Figure figure = {.data.problem = problem, .view.display = display_read(problem)};
    figure_frame_space(&figure, result, covers_only);
    memcpy(camera->space, figure.view.space, sizeof camera->space);
    camera->target = figure_cube_shadow(settings_get_axes(problem));
}

/* The run whose covers are shown, once it has ended. */
static Result *run_shown(EcSession *session)
{
    Result *run = ec_session_get_run(session);
    return run && ec_session_has_coarse_cover(session) ? ec_session_get_result(session) : run;
}

static View frame_everything(EcSession *session, Axes axes)
{
    Problem *problem = ec_session_get_problem(session);
    return ec_session_is_portrait(session) ? portrait_get_content(problem, axes)
                                           : framing_everything(problem, run_shown(session), axes);
}

static void see_run(Camera *camera, EcSession *session)
{
    camera->awaits_run = false;
    if (camera->mode != CAMERA_HOME && camera->mode != CAMERA_EVERYTHING)
        return;
    if (camera->is_3d) {
        fit_space(camera, camera->problem, run_shown(session), false);
        return;
    }

    View content = frame_everything(session, camera->target.axes);
    if (camera->holds_portrait && !camera->is_portrait)
        camera->target = view_join(camera->target, content);
    else if (camera->is_portrait || camera->is_guess || !framing_suits(camera->target, content))
        camera->target = content;
    camera->is_guess = false;
}

void camera_follow(Camera *camera, EcSession *session)
{
    if (ec_session_get_problem(session) != camera->problem)
        see_problem(camera, session);
    if (ec_session_is_dragging(session))
        return;

    if (camera->awaits_run && ec_session_get_run(session))
        see_run(camera, session);
    if (camera->mode == CAMERA_COVER)
        camera_fit(camera, session, CAMERA_COVER);
}

void camera_fit(Camera *camera, EcSession *session, CameraMode mode)
{
    Problem *problem = ec_session_get_problem(session);
    Axes axes = settings_get_axes(problem);
    Result *result = plottable_result(session);
    Result *run = run_shown(session);

    if (mode == CAMERA_COVER && !(result && result->n_slices > 0))
        return;

    camera->origin = (Origin){0};
    camera->is_3d = display_read(problem).is_3d;
    if (camera->is_3d)
        fit_space(camera, problem, mode == CAMERA_COVER ? result : run, mode == CAMERA_COVER);
    else if (mode != CAMERA_COVER)
        camera->target = frame_everything(session, axes);
    else if (!origin_choose(&camera->origin, result->slices, axes, &camera->target))
        camera->target = framing_covers(result, axes);
    camera->mode = mode;
    camera->holds_portrait = ec_session_is_portrait(session);
    camera->is_guess = run == NULL;
    camera->awaits_run = run == NULL;
}

void camera_move(Camera *camera, View view)
{
    if (camera->is_3d && view.x.hi - view.x.lo < NARROWEST_SHADOW)
        return;
    camera->mode = CAMERA_FREE;
    camera->target = view;
    origin_drop_if_needless(&camera->origin, &camera->target);
}

void camera_aim(const Camera *camera, Figure *figure, const Result *other)
{
    View content = camera->target;
    bool is_plain = !camera->is_3d && !origin_is_set(&camera->origin);
    if (is_plain && other && other->cause == CAUSE_NONE &&
        have_same_variables(other->problem, figure->data.problem))
        content = view_join(content, framing_covers(other, content.axes));

    memcpy(figure->view.space, camera->space, sizeof figure->view.space);
    if (camera->mode == CAMERA_FREE)
        figure->view.region = camera->target;
    else
        figure_frame(figure, content);
    if (camera->mode == CAMERA_HOME && is_plain)
        figure->view.region = settings_limit_view(figure->data.problem->text, figure->view.region);
    if (figure->view.display.has_equal_scales && !camera->is_3d)
        figure->view.region = figure_equalise(figure, figure->view.region);
}

char *camera_limit_text(double limit, Range range)
{
    return round_text(limit, round_step((range.hi - range.lo) / RECORD_STEPS));
}

static char *record_range(const char *text, const char *lo_key, const char *hi_key, Range range)
{
    g_autofree char *lo = camera_limit_text(range.lo, range);
    g_autofree char *hi = camera_limit_text(range.hi, range);
    g_autofree char *with_lo = model_set_option(text, lo_key, lo);
    return model_set_option(with_lo, hi_key, hi);
}

char *camera_set_limits(const char *text, View view)
{
    g_autofree char *with_x = record_range(text, "xlo", "xhi", view.x);
    return record_range(with_x, "ylo", "yhi", view.y);
}

char *camera_record(const Camera *camera, View view, const char *text)
{
    bool is_default =
        camera->mode == CAMERA_HOME ||
        (camera->mode == CAMERA_EVERYTHING && view_equal(settings_limit_view(text, view), view));
    if (is_default || camera->is_3d || origin_is_set(&camera->origin))
        return g_strdup(text);
    return camera_set_limits(text, view);
}

char *camera_erase_record(const char *text)
{
    static const char *const keys[] = {"xlo", "xhi", "ylo", "yhi"};
    char *erased = g_strdup(text);
    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
        g_autofree char *old = erased;
        g_autofree char *value = settings_get(old, keys[i]);
        erased = value ? model_set_option(old, keys[i], "auto") : g_strdup(old);
    }
    return erased;
}
