/* Searches a view for equilibria, and describes what was found. */
#include "figure/data/equilibria.h"

#include <glib/gi18n-lib.h>

#include "figure/data/focus.h"

/* An enclosure narrower than this share of its scale is written as one number, with fewer digits.
 */
#define NARROW 1e-7

/* How near the pointer must come, on the page. */
#define REACH 9.0

bool equilibria_fit_axes(const Problem *problem, Axes axes)
{
    int n = (int)equilibria_count_states(problem);
    return n > 0 && MAX(axes.x, axes.y) == n - 1 && MIN(axes.x, axes.y) == (n == 1 ? AXIS_TIME : 0);
}

Equilibria equilibria_in_view(const Problem *problem, View view)
{
    StateBox region = {0};
    if (view.axes.x != AXIS_TIME)
        region.sides[view.axes.x] = view.x;
    if (view.axes.y != AXIS_TIME)
        region.sides[view.axes.y] = view.y;
    return equilibria_search(problem, &region);
}

View view_of_states(View view, const StateBox *box)
{
    return view_of_box(view.axes, box->sides, view.axes.x == AXIS_TIME ? view.x : view.y);
}

const char *equilibrium_label(const Equilibrium *equilibrium, guint n_states)
{
    static const char *const labels[N_EQUILIBRIUM_TYPES] = {
        [EQUILIBRIUM_UNTYPED] = N_("type undecided"),
        [EQUILIBRIUM_SADDLE] = N_("saddle"),
        [EQUILIBRIUM_STABLE] = N_("sink"),
        [EQUILIBRIUM_STABLE_NODE] = N_("stable node"),
        [EQUILIBRIUM_STABLE_SPIRAL] = N_("stable spiral"),
        [EQUILIBRIUM_UNSTABLE] = N_("source"),
        [EQUILIBRIUM_UNSTABLE_NODE] = N_("unstable node"),
        [EQUILIBRIUM_UNSTABLE_SPIRAL] = N_("unstable spiral"),
        [EQUILIBRIUM_CENTRE_OR_SPIRAL] = N_("centre or spiral"),
    };
    if (n_states == 1 && equilibrium->type != EQUILIBRIUM_UNTYPED)
        return equilibrium->type == EQUILIBRIUM_STABLE ? _("stable") : _("unstable");
    return _(labels[equilibrium->type]);
}

static bool ranges_meet(Range a, Range b)
{
    return !(a.hi < b.lo || b.hi < a.lo);
}

/* Each row (p, q) of J − λ gives the vector (q, −p). The longer is the more accurate. */
bool equilibrium_eigenvector(const Equilibrium *equilibrium, guint index, double *real,
                             double *imaginary)
{
    const Eigenvalue *values = equilibrium->eigenvalues;
    const Range(*jacobian)[MAX_STATES] = equilibrium->jacobian;
    double re = range_middle(values[index].real), im = range_middle(values[index].imaginary);
    double vectors[2][4] = {
        {range_middle(jacobian[0][1]), re - range_middle(jacobian[0][0]), 0, im},
        {re - range_middle(jacobian[1][1]), range_middle(jacobian[1][0]), im, 0}};
    double lengths[2];
    for (int i = 0; i < 2; i++)
        lengths[i] = hypot(hypot(vectors[i][0], vectors[i][1]), im);
    int row = im == 0 && lengths[1] > lengths[0];
    double lead = fabs(vectors[row][0]) > NARROW * lengths[row] ? vectors[row][0] : vectors[row][1];
    for (int i = 0; i < 2; i++) {
        real[i] = vectors[row][i] / copysign(lengths[row], lead);
        imaginary[i] = vectors[row][2 + i] / copysign(lengths[row], lead);
    }
    return isnormal(lengths[row]) && !(ranges_meet(values[0].real, values[1].real) &&
                                       ranges_meet(values[0].imaginary, values[1].imaginary));
}

/* ---- Words ---- */

static double magnitude(Range range)
{
    return fmax(fabs(range.lo), fabs(range.hi));
}

static bool is_about_zero(Range range, double scale)
{
    return range.lo <= 0 && range.hi >= 0 && range.hi - range.lo <= NARROW * scale;
}

static void append_number(GString *out, Range range, double scale)
{
    if (is_about_zero(range, scale))
        g_string_append_c(out, '0');
    else if (range.hi - range.lo <= NARROW * fmax(scale, magnitude(range)))
        g_string_append_printf(out, "%.6g", range_middle(range));
    else
        range_append(out, range);
}

static void append_complex(GString *out, Range real, Range imaginary, double scale)
{
    bool is_real = is_about_zero(imaginary, scale), is_below = imaginary.hi < 0;
    if (is_real || !is_about_zero(real, scale)) {
        append_number(out, real, scale);
        g_string_append(out, is_real ? "" : is_below ? " - " : " + ");
    } else if (is_below) {
        g_string_append_c(out, '-');
    }
    if (!is_real) {
        append_number(out, is_below ? (Range){-imaginary.hi, -imaginary.lo} : imaginary, scale);
        g_string_append_c(out, 'i');
    }
}

static void append_position(GString *out, const Problem *problem, const Equilibrium *equilibrium,
                            guint n)
{
    for (guint i = 0; i < n; i++) {
        Range side = equilibrium->position.sides[i], around = equilibrium->alone_in.sides[i];
        bool is_narrow = side.hi - side.lo <= NARROW * fmax(magnitude(side), around.hi - around.lo);
        g_string_append_printf(out, "%s%s %s ", i > 0 ? ",  " : "", problem->variables[i].name,
                               is_narrow ? "≈" : "∈");
        append_number(out, side, around.hi - around.lo);
    }
}

/* Returns the size of its largest entry. */
static double append_jacobian(GString *out, const Equilibrium *equilibrium, guint n)
{
    double scale = 0;
    for (guint k = 0; k < n * n; k++)
        scale = fmax(scale, magnitude(equilibrium->jacobian[k / n][k % n]));
    g_string_append_printf(out, "\n%s ", n == 1 ? _("Slope:") : _("Jacobian by rows:"));
    for (guint k = 0; k < n * n; k++) {
        g_string_append(out, n == 1 ? "" : k == 0 ? "(" : k == n ? "), (" : ", ");
        append_number(out, equilibrium->jacobian[k / n][k % n], scale);
    }
    g_string_append(out, n == 1 ? "" : ")");
    return scale;
}

/* What is lost in rounding beside the other component is 0. */
static Range as_component(double value)
{
    return fabs(value) < 1e-14 ? (Range){0, 0} : (Range){value, value};
}

static void append_eigenpair(GString *out, const Equilibrium *equilibrium, guint index,
                             double scale)
{
    Eigenvalue value = equilibrium->eigenvalues[index];
    g_string_append_printf(out, "\n%s ", index == 0 ? "λ₁ ≈" : "λ₂ ≈");
    append_complex(out, value.real, value.imaginary, scale);
    double real[2], imaginary[2];
    if (!equilibrium_eigenvector(equilibrium, index, real, imaginary))
        return;
    g_string_append_printf(out, ",  %s (", index == 0 ? "v₁ ≈" : "v₂ ≈");
    for (int i = 0; i < 2; i++) {
        append_complex(out, as_component(real[i]), as_component(imaginary[i]), 1);
        g_string_append(out, i == 0 ? ", " : ")");
    }
}

static const char *describe_proof(EquilibriumType type, guint n)
{
    if (type == EQUILIBRIUM_CENTRE_OR_SPIRAL)
        return _("Proved to be the only equilibrium nearby. The Jacobian can’t tell a centre from "
                 "a slow spiral.");
    if (type == EQUILIBRIUM_UNTYPED)
        return _("Proved to be the only equilibrium nearby. Its type is undecided.");
    if (n == 2 && (type == EQUILIBRIUM_STABLE || type == EQUILIBRIUM_UNSTABLE))
        return _("Proved to be the only equilibrium nearby, with this stability. Whether it is a "
                 "node or a spiral is undecided.");
    return _("Proved to be the only equilibrium nearby, and of this type.");
}

/* A hyphen before a letter belongs to a translated word. */
static void typeset_minus_signs(GString *text)
{
    g_autoptr(GRegex) minus = g_regex_new("-(?!\\pL)", 0, 0, NULL);
    g_autofree char *typeset = g_regex_replace_literal(minus, text->str, -1, 0, "−", 0, NULL);
    g_string_assign(text, typeset);
}

static char *describe(const Problem *problem, const Equilibrium *equilibrium)
{
    guint n = equilibria_count_states(problem);
    GString *out = g_string_new(NULL);
    append_position(out, problem, equilibrium, n);
    double scale = append_jacobian(out, equilibrium, n);
    for (guint i = 0; n == 2 && i < n; i++)
        append_eigenpair(out, equilibrium, i, scale);
    typeset_minus_signs(out);
    g_string_append_printf(out, "\n%s", describe_proof(equilibrium->type, n));
    if (n < problem->n_variables)
        g_string_append_printf(out, " %s", _("That holds for every value of the parameters."));
    return g_string_free(out, FALSE);
}

static char *describe_doubt(const Problem *problem, const Undecided *place)
{
    static const char *const doubts[N_DOUBTS] = {
        [DOUBT_UNRESOLVED] = N_("The search ended before it could decide. Zoom in, or narrow the "
                                "ranges of the parameters."),
        [DOUBT_SINGULAR] = N_("The Jacobian may be singular here, as at a degenerate equilibrium "
                              "or on a curve of equilibria."),
        [DOUBT_NOT_SMOOTH] = N_("The field has a kink or a switch here."),
        [DOUBT_UNDEFINED] = N_("The field may be undefined or not smooth here."),
    };
    GString *out = g_string_new(NULL);
    for (guint i = 0; i < equilibria_count_states(problem); i++) {
        g_string_append_printf(out, "%s%s ∈ ", i > 0 ? ",  " : "", problem->variables[i].name);
        range_append(out, place->hull.sides[i]);
    }
    g_string_append_printf(out, "\n%s %s",
                           _("There may be any number of equilibria here, or none."),
                           _(doubts[place->doubt]));
    return g_string_free(out, FALSE);
}

/* ---- Notes ---- */

static EquilibriumNote note_new(View extent, const char *label)
{
    g_autofree char *initial = g_utf8_strup(label, g_utf8_next_char(label) - label);
    return (EquilibriumNote){.at = {range_middle(extent.x), range_middle(extent.y)},
                             .extent = extent,
                             .title = g_strconcat(initial, g_utf8_next_char(label), NULL)};
}

static void note_clear(gpointer data)
{
    EquilibriumNote *note = data;
    g_clear_pointer(&note->parts, g_array_unref);
    g_free(note->title);
    g_free(note->details);
}

static EquilibriumNote note_undecided(const Problem *problem, View view, const Undecided *place)
{
    EquilibriumNote note = note_new(view_of_states(view, &place->hull), _("undecided"));
    note.details = describe_doubt(problem, place);
    note.parts = g_array_new(FALSE, FALSE, sizeof(View));
    for (guint i = 0; i < place->boxes->len; i++) {
        View part = view_of_states(view, &g_array_index(place->boxes, StateBox, i));
        g_array_append_val(note.parts, part);
    }
    return note;
}

GArray *equilibria_list(const Problem *problem, View view)
{
    GArray *notes = g_array_new(FALSE, FALSE, sizeof(EquilibriumNote));
    g_array_set_clear_func(notes, note_clear);
    if (!equilibria_fit_axes(problem, view.axes))
        return notes;
    g_auto(Equilibria) all = equilibria_in_view(problem, view);
    for (guint i = 0; i < all.found->len; i++) {
        const Equilibrium *found = &g_array_index(all.found, Equilibrium, i);
        EquilibriumNote note = note_new(view_of_states(view, &found->position),
                                        equilibrium_label(found, equilibria_count_states(problem)));
        note.is_proved = true;
        note.details = describe(problem, found);
        g_array_append_val(notes, note);
    }
    for (guint i = 0; i < all.undecided->len; i++) {
        EquilibriumNote note =
            note_undecided(problem, view, &g_array_index(all.undecided, Undecided, i));
        g_array_append_val(notes, note);
    }
    return notes;
}

static double distance_to(const EquilibriumNote *note, const Plot *plot, Point page)
{
    if (!note->parts)
        return rect_distance(plot_place(plot, note->extent), page);
    double least = INFINITY;
    for (guint i = 0; i < note->parts->len; i++)
        least =
            fmin(least, rect_distance(plot_place(plot, g_array_index(note->parts, View, i)), page));
    return least;
}

const EquilibriumNote *equilibria_find_at(const GArray *notes, const Plot *plot, Point page)
{
    const EquilibriumNote *nearest = NULL;
    double least = REACH;
    for (guint i = 0; i < notes->len; i++) {
        const EquilibriumNote *note = &g_array_index(notes, EquilibriumNote, i);
        double distance = distance_to(note, plot, page);
        if (distance < least) {
            least = distance;
            nearest = note;
        }
    }
    return nearest;
}
