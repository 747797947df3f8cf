/* Both fillers of the plane, on a ring whose gap is narrower than its boxes. */
#include <math.h>

#include "cover/filler/chains.h"
#include "cover/filler/filler.h"
#include "reference.h"

#define PIECES_PER_FACE 256
#define BOX_RADIUS 0.04

/* The unit square goes to the radii from 1 to 2, and nearly all the way round. */
static void bend(const Extent *piece, Interval *box)
{
    double radius = 1 + (double)(piece[0].lo + piece[0].hi) / 2 / PIECE_UNIT,
           angle = 6.27 * (double)(piece[1].lo + piece[1].hi) / 2 / PIECE_UNIT;
    box[0] = interval_widen(interval_point(radius * cos(angle)), BOX_RADIUS);
    box[1] = interval_widen(interval_point(radius * sin(angle)), BOX_RADIUS);
}

/* Lists every `stride`th piece of the faces in turn. */
static void list_boundary(BoxList *boundary, gsize stride)
{
    const gsize count = (gsize)4 * PIECES_PER_FACE;
    const guint64 length = PIECE_UNIT / PIECES_PER_FACE;
    g_assert_true(box_list_reserve(boundary, 2, count, true));
    for (; boundary->count < count; boundary->count++) {
        gsize k = boundary->count * stride % count, face = k / PIECES_PER_FACE;
        Extent *piece = boundary->pieces + 2 * boundary->count;
        guint64 side = face % 2 * PIECE_UNIT, start = k % PIECES_PER_FACE * length;
        piece[face / 2] = (Extent){side, side};
        piece[1 - face / 2] = (Extent){start, start + length};
        bend(piece, boundary->boxes + 2 * boundary->count);
    }
}

/* The area of boxes whose corners must all lie between two radii. */
static double measure_within(const BoxList *list, double least, double most)
{
    double area = 0;
    for (const Interval *box = list->boxes; box < list->boxes + 2 * list->count; box += 2) {
        area += (box[0].hi - box[0].lo) * (box[1].hi - box[1].lo);
        for (guint corner = 0; corner < 4; corner++) {
            double radius =
                hypot(corner & 1 ? box[0].hi : box[0].lo, corner & 2 ? box[1].hi : box[1].lo);
            g_assert_true(least <= radius && radius <= most);
        }
    }
    return area;
}

/* Only boxes in order have chains, which the scanline needs. The others go to the k-d tree. */
static void test_false_hole(void)
{
    g_autoptr(Problem) problem = read_problem("x' = 0; y' = 0");
    Job job = job_begin(problem, &(Options){0}, NULL);
    double areas[2][2];
    for (guint is_shuffled = 0; is_shuffled < 2; is_shuffled++) {
        g_auto(BoxList) boundary = {0}, filler = {0}, holes = {0};
        list_boundary(&boundary, is_shuffled ? 77 : 1);
        g_autoptr(GArray) chains = chains_find(&boundary);
        g_assert_cmpint(chains == NULL, ==, is_shuffled);
        g_assert_cmpint(filler_make(&filler, &holes, &boundary, 2, &job), ==, CAUSE_NONE);
        areas[is_shuffled][0] = measure_within(&filler, 1, 2);
        areas[is_shuffled][1] = measure_within(&holes, 0, 1);
    }
    g_assert_cmpfloat(areas[0][0], >, 8);
    g_assert_cmpfloat(areas[0][1], >, 2.7);
    g_assert_cmpfloat_with_epsilon(areas[0][0], areas[1][0], 1e-10);
    g_assert_cmpfloat_with_epsilon(areas[0][1], areas[1][1], 1e-10);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/filler/false-hole", test_false_hole);
    return g_test_run();
}
