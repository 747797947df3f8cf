/* Boxes that remember what they cover. Space is cut into voxels, and a voxel is marked once a box
 * holds all of it, so that whatever passes there later needs no box of its own.
 *
 * Everything in this folder is in doubles at every precision, and in units of the voxels' sides:
 * voxel k reaches from k to k + 1. */
#pragma once

#include "cover/cause.h"
#include "cover/lattice/voxel-table.h"
#include "flow/stage.h"
#include "model/problem.h"

#include <stdbool.h>

/* Voxels lie no further from 0. A connected set that does would need more boxes than any limit. */
#define LATTICE_REACH 0x1p29

/* A word has the marks of this many voxels. */
#define LATTICE_WORD 64

/* The voxels from lo to hi, both included, along each axis. */
typedef struct {
    int lo[MAX_VARIABLES], hi[MAX_VARIABLES];
} Block;

typedef struct {
    guint d;
    bool is_picture; /* it keeps only marks, and only within the bounds, which the set may leave */
    double widths[MAX_VARIABLES]; /* a box measures less; each is above 1 */
    Range bounds[MAX_VARIABLES];  /* known beforehand to hold the set */
    Range hull[MAX_VARIABLES];    /* holds all that has been added */
    gsize count, most;            /* of boxes */
    Range *boxes;                 /* d ranges each; each holds a point of the set */

    gsize capacity;
    /* A bit for each voxel, in words along the first axis: in an array for all of `extent` if that
     * is small enough or a picture, and otherwise in a table. */
    Block extent;
    guint64 *words;
    gsize strides[MAX_VARIABLES];
    VoxelTable marks;
    VoxelTable heads; /* 1 + the last box of lattice_add_box() that began in a voxel */
    guint *links;     /* for such a box, 1 + the one before it there, or 0 */
} Lattice;

Lattice *lattice_new(guint d, const double *widths, const Range *bounds, gsize most);

/* A picture of so many voxels along each of two axes, from 0. */
Lattice *lattice_new_picture(const guint *counts);
void lattice_free(Lattice *lattice);

/* The voxels that a box meets within the bounds. Returns false if they are out of reach. */
bool lattice_find_block(const Lattice *lattice, const Range *box, Block *block);

/* Whether a box lies outside a picture. */
bool lattice_ignores(const Lattice *lattice, const Range *box);

bool lattice_has_marked(const Lattice *lattice, const Block *block);

/* Moves a voxel along the first axis to the next that is not marked. Returns false if there is none
 * up to `last`. */
bool lattice_find_unmarked(const Lattice *lattice, int *voxel, int last);

bool lattice_hull_holds(const Lattice *lattice, const Range *box);
void lattice_extend_hull(Lattice *lattice, const Range *box);

/* Whether what lies in a box adds nothing, to the boxes or to the hull. */
bool lattice_covers(const Lattice *lattice, const Range *box);

/* Marks a voxel, and adds the box around it and a witness, which must hold a point of the set. */
Cause lattice_mark(Lattice *lattice, const int *voxel, const Range *witness);

/* In a picture: marks a row's voxels from `first` to `last`, if any. Those must lie within it. */
static inline void lattice_mark_run(Lattice *picture, int row, int first, int last)
{
    if (first > last)
        return;
    guint64 *words = picture->words + row * picture->strides[1];
    guint64 bits = G_MAXUINT64 << (guint)first % LATTICE_WORD;
    for (guint k = (guint)first / LATTICE_WORD; k < (guint)last / LATTICE_WORD; k++) {
        words[k] |= bits;
        bits = G_MAXUINT64;
    }
    words[(guint)last / LATTICE_WORD] |=
        bits & G_MAXUINT64 >> (LATTICE_WORD - 1 - (guint)last % LATTICE_WORD);
}

/* Marks all that another picture of the same size has. */
void lattice_add_picture(Lattice *picture, const Lattice *other);

/* The runs of marked voxels in a picture's rows, as boxes of two ranges. */
GArray *lattice_list_runs(const Lattice *lattice);

/* Covers a narrow box that holds a point of the set, and marks nothing. An earlier such box grows
 * to hold it, if one can. */
Cause lattice_add_box(Lattice *lattice, const Range *box);
