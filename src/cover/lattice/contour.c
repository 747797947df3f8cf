/* Marks the pixels along each edge, and counts its crossings of the rows' middles. */
#include "cover/lattice/contour.h"

#include <math.h>

/* An arc is halved until it bends less than this share of a pixel, and of its error. */
#define MOST_BEND 0.125

/* Shares of an arc stay exact up to this many halvings. */
#define MOST_ARC_HALVINGS 48

/* Beyond this, the difference of two coordinates might overflow. */
#define LARGEST_COORDINATE 0x1p500

/* An edge that rises by less is level, so that no slope overflows. */
#define LEAST_RISE 0x1p-200

#define FIRST_PASSINGS 512

/* ---- Polygons ---- */

typedef struct {
    GArray *polygon;
    const Arc *arc;
    const Lattice *picture;
    double curvature[2]; /* bounds the second derivative */
} Flattening;

GArray *polygon_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Corner));
}

static Corner evaluate_arc(const Arc *arc, double u)
{
    Corner corner = {.error = {arc->error[0], arc->error[1]}};
    for (guint k = arc->n_terms; k-- > 0;)
        for (guint i = 0; i < 2; i++)
            corner.at[i] = corner.at[i] * u + arc->terms[i][k];
    return corner;
}

/* How far the curve may be from an edge. */
static double find_reach(const Corner *from, const Corner *to, guint i)
{
    return MAX(from->error[i], to->error[i]) + to->bend[i];
}

static Range enclose_edge(const Corner *from, const Corner *to, guint i)
{
    double reach = find_reach(from, to, i);
    return (Range){MIN(from->at[i], to->at[i]) - reach, MAX(from->at[i], to->at[i]) + reach};
}

/* Adds the corners after the last one, which is at u = from, up to that at u = to. */
static void flatten(const Flattening *self, double from, double to, Corner end, guint halvings)
{
    const Corner *start = &g_array_index(self->polygon, Corner, self->polygon->len - 1);
    bool is_flat = true;
    Range box[2];
    for (guint i = 0; i < 2; i++) {
        end.bend[i] = self->curvature[i] * (to - from) * (to - from) / 8;
        is_flat &= end.bend[i] < MOST_BEND * (1 + end.error[i]);
        box[i] = enclose_edge(start, &end, i);
    }
    if (is_flat || halvings == MOST_ARC_HALVINGS || lattice_ignores(self->picture, box)) {
        g_array_append_val(self->polygon, end);
        return;
    }
    double middle = (from + to) / 2;
    flatten(self, from, middle, evaluate_arc(self->arc, middle), halvings + 1);
    flatten(self, middle, to, end, halvings + 1);
}

bool polygon_add_arc(GArray *polygon, const Arc *arc, const Lattice *picture)
{
    Flattening self = {polygon, arc, picture, {0, 0}};
    for (guint i = 0; i < 2; i++) {
        double size = arc->error[i];
        for (guint k = 0; k < arc->n_terms; k++) {
            size += fabs(arc->terms[i][k]);
            self.curvature[i] += k * (k - 1.0) * fabs(arc->terms[i][k]);
        }
        if (!(size < LARGEST_COORDINATE))
            return false;
    }
    Corner start = evaluate_arc(arc, -1);
    g_array_append_val(polygon, start);
    flatten(&self, -1, 1, evaluate_arc(arc, 1), 0);
    return true;
}

/* ---- Marks and windings ---- */

/* The winding number changes by `sign` from the pixel in this column on. */
typedef struct {
    int column, sign;
    guint next; /* 1 + the index of another in the row, or 0 */
} Passing;

struct Contour {
    Lattice *picture;
    int last[2];       /* column and row */
    Passing *passings; /* of the rows' middles */
    guint count, capacity;
    guint *heads;        /* for each row, as Passing.next */
    int lowest, highest; /* of the rows that have any */
};

Contour *contour_new(Lattice *picture)
{
    const int *last = picture->extent.hi;
    Contour *self = g_new(Contour, 1);
    *self = (Contour){
        picture, {last[0], last[1]}, .heads = g_new0(guint, last[1] + 1), .lowest = G_MAXINT};
    return self;
}

void contour_free(Contour *self)
{
    g_free(self->passings);
    g_free(self->heads);
    g_free(self);
}

/* The whole number at or below x, within the range from −1 to last + 1. */
static int confine_floor(double x, int last)
{
    return (int)(CLAMP(x, -1, last + 1) + 1) - 1;
}

static inline void mark_run(const Contour *self, int row, int first, int last)
{
    lattice_mark_run(self->picture, row, MAX(first, 0), MIN(last, self->last[0]));
}

typedef struct {
    const Corner *from, *to;
    bool is_level;
    double slope; /* of the first coordinate against the second; 0 if it is level */
    Range across;
} Edge;

static Edge make_edge(const Corner *from, const Corner *to)
{
    double rise = to->at[1] - from->at[1];
    bool is_level = fabs(rise) < LEAST_RISE;
    return (Edge){from,
                  to,
                  is_level,
                  is_level ? 0 : (to->at[0] - from->at[0]) / rise,
                  {MIN(from->at[0], to->at[0]), MAX(from->at[0], to->at[0])}};
}

/* Where an edge is at the height y, or at its nearer end. */
static double find_across(const Edge *edge, double y)
{
    double x = edge->from->at[0] + (y - edge->from->at[1]) * edge->slope;
    x = MAX(x, edge->across.lo);
    return MIN(x, edge->across.hi);
}

static void mark_edge(Contour *self, Edge edge)
{
    Range box[] = {enclose_edge(edge.from, edge.to, 0), enclose_edge(edge.from, edge.to, 1)};
    if (lattice_ignores(self->picture, box))
        return;
    double wide = find_reach(edge.from, edge.to, 0), high = find_reach(edge.from, edge.to, 1);
    int last = MIN(confine_floor(box[1].hi, self->last[1]), self->last[1]);
    for (int row = MAX(confine_floor(box[1].lo, self->last[1]), 0); row <= last; row++) {
        double a = find_across(&edge, row - high), b = find_across(&edge, row + 1 + high);
        Range run = edge.is_level ? box[0] : (Range){MIN(a, b) - wide, MAX(a, b) + wide};
        mark_run(self, row, confine_floor(run.lo, self->last[0]),
                 confine_floor(run.hi, self->last[0]));
    }
}

static void reserve_passings(Contour *self, guint more)
{
    if (self->count + more <= self->capacity)
        return;
    self->capacity = MAX(2 * (self->count + more), FIRST_PASSINGS);
    self->passings = g_renew(Passing, self->passings, self->capacity);
}

/* Each corner has one row that is the first above it, whichever edge asks. */
static void count_passings(Contour *self, Edge edge, int sign)
{
    int start = confine_floor(edge.from->at[1] + 0.5, self->last[1]);
    int end = confine_floor(edge.to->at[1] + 0.5, self->last[1]);
    int first = MAX(MIN(start, end), 0), last = MAX(start, end) - 1;
    if (first > last)
        return;
    reserve_passings(self, last - first + 1);
    self->lowest = MIN(self->lowest, first);
    self->highest = MAX(self->highest, last);
    for (int row = first; row <= last; row++) {
        int column = confine_floor(find_across(&edge, row + 0.5) + 0.5, self->last[0]);
        self->passings[self->count] =
            (Passing){MAX(column, 0), start < end ? sign : -sign, self->heads[row]};
        self->heads[row] = ++self->count;
    }
}

static void add_edge(Contour *self, const Corner *from, const Corner *to, int sign)
{
    Edge edge = make_edge(from, to);
    mark_edge(self, edge);
    if (sign != 0)
        count_passings(self, edge, sign);
}

void contour_add_polygon(Contour *self, const GArray *polygon, int sign)
{
    const Corner *corners = (const Corner *)polygon->data;
    for (guint k = 1; k < polygon->len; k++)
        add_edge(self, &corners[k - 1], &corners[k], sign);
}

void contour_add_link(Contour *self, Corner from, Corner to, int sign)
{
    to.bend[0] = to.bend[1] = 0;
    add_edge(self, &from, &to, sign);
}

/* `changes` has a number for each column and one more, and `passed` a bit. Both come and go as all
 * 0. */
static void fill_row(Contour *self, int row, int *changes, guint64 *passed)
{
    int first = G_MAXINT, last = 0;
    for (guint link = self->heads[row]; link != 0; link = self->passings[link - 1].next) {
        int column = self->passings[link - 1].column;
        changes[column] += self->passings[link - 1].sign;
        passed[column / LATTICE_WORD] |= G_GUINT64_CONSTANT(1) << column % LATTICE_WORD;
        first = MIN(first, column);
        last = MAX(last, column);
    }
    for (int word = first / LATTICE_WORD, start = 0, winding = 0; word <= last / LATTICE_WORD;
         word++) {
        for (; passed[word] != 0; passed[word] &= passed[word] - 1) {
            int column = word * LATTICE_WORD + __builtin_ctzll(passed[word]);
            if (winding != 0)
                mark_run(self, row, start, column - 1);
            start = column;
            winding += changes[column];
            changes[column] = 0;
        }
    }
}

/* Most rows are passed only twice. */
static bool fill_between_two(const Contour *self, int row)
{
    const Passing *one = &self->passings[self->heads[row] - 1];
    const Passing *other = one->next != 0 ? &self->passings[one->next - 1] : NULL;
    if (other == NULL || other->next != 0)
        return false;
    mark_run(self, row, MIN(one->column, other->column), MAX(one->column, other->column) - 1);
    return true;
}

void contour_fill(Contour *self)
{
    g_autofree int *changes = g_new0(int, self->last[0] + 2);
    g_autofree guint64 *passed = g_new0(guint64, (self->last[0] + 1) / LATTICE_WORD + 1);
    for (int row = self->lowest; row <= self->highest; row++)
        if (self->heads[row] != 0 && !fill_between_two(self, row))
            fill_row(self, row, changes, passed);
}
