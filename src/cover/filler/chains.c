/* Follows each face, and ends a chain where a bound turns. Two boxes whose pieces touch hold the
 * image of that point, and the polygon has its vertex at the bottom of their overlap. */
#include "cover/filler/chains.h"

#define N_FACES 4

static bool pieces_follow(const Extent *piece, const Extent *next)
{
    return piece[0].hi == next[0].lo && piece[1].hi == next[1].lo;
}

/* The corner of B₀ at which a piece begins or ends, from 0 to 3; or 4 if it is none. */
static guint find_corner(const Extent *piece, bool is_end)
{
    guint64 x = is_end ? piece[0].hi : piece[0].lo, y = is_end ? piece[1].hi : piece[1].lo;
    return x % PIECE_UNIT == 0 && y % PIECE_UNIT == 0 ? 2 * (x > 0) + (y > 0) : N_FACES;
}

/* Finds where each face's boxes begin, and then their number. */
static bool find_faces(const BoxList *boundary, gsize *starts)
{
    guint faces = 0;
    for (gsize b = 0; b < boundary->count; b++) {
        const Extent *piece = boundary->pieces + 2 * b;
        if (b > 0 && pieces_follow(piece - 2, piece) && find_corner(piece, false) == N_FACES)
            continue;
        if (faces == N_FACES || find_corner(piece, false) == N_FACES ||
            (b > 0 && find_corner(piece - 2, true) == N_FACES))
            return false;
        starts[faces++] = b;
    }
    starts[faces] = boundary->count;
    return faces == N_FACES &&
           find_corner(boundary->pieces + 2 * (boundary->count - 1), true) < N_FACES;
}

static Real bottom_of(const BoxList *boundary, gsize b)
{
    return boundary->boxes[2 * b + 1].lo;
}

/* The ways in which both bounds of a side can be said to move: 1 for up, 2 for down. */
static guint find_trends(Interval side, Interval next)
{
    return (real_less_equal(side.lo, next.lo) && real_less_equal(side.hi, next.hi)) |
           (real_less_equal(next.lo, side.lo) && real_less_equal(next.hi, side.hi)) << 1;
}

/* Appends the chains of the boxes from `first` to before `end`, between two vertices. */
static void follow_face(GArray *chains, const BoxList *boundary, gsize first, gsize end, Real from,
                        Real to)
{
    while (first < end) {
        guint across = 3, up = 3;
        gsize last = first;
        for (const Interval *box = boundary->boxes + 2 * first; last + 1 < end; last++, box += 2) {
            guint next_up = up & find_trends(box[1], box[3]);
            across &= find_trends(box[0], box[2]);
            if (across == 0 || next_up == 0)
                break;
            up = next_up;
        }
        Real vertex = last + 1 < end
                          ? real_max(bottom_of(boundary, last), bottom_of(boundary, last + 1))
                          : to;
        Chain chain = {up & 1 ? first : last, last + 1 - first, up & 1 ? 1 : -1, {from, vertex}};
        g_array_append_val(chains, chain);
        from = vertex;
        first = last + 1;
    }
}

GArray *chains_find(const BoxList *boundary)
{
    gsize starts[N_FACES + 1];
    if (!find_faces(boundary, starts))
        return NULL;
    Real heights[N_FACES];
    guint corners[N_FACES][2];
    for (guint c = 0; c < N_FACES; c++)
        heights[c] = real_from_double(-INFINITY);
    for (guint k = 0; k < 2 * N_FACES; k++) {
        gsize b = starts[k / 2 + k % 2] - k % 2;
        guint c = corners[k / 2][k % 2] = find_corner(boundary->pieces + 2 * b, k % 2);
        heights[c] = real_max(heights[c], bottom_of(boundary, b));
    }
    GArray *chains = g_array_new(FALSE, FALSE, sizeof(Chain));
    for (guint f = 0; f < N_FACES; f++)
        follow_face(chains, boundary, starts[f], starts[f + 1], heights[corners[f][0]],
                    heights[corners[f][1]]);
    return chains;
}
