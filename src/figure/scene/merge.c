/* Merges rectangles onto a grid of pixels. */
#include "figure/scene/merge.h"

/* The pixels with left ≤ column < right and top ≤ row < bottom. */
typedef struct {
    int left, top, right, bottom;
} Block;

struct Merger {
    Rect bounds;
    double pixel;
    GArray *outlined; /* of Rect */
    bool is_crowded;  /* too many to outline */

    /* A block adds ±1 at its four corners, so it costs the same whatever its size. Summing the
     * entries above and to the left of a pixel then counts the blocks that hold it. */
    int columns, rows;
    int **corners; /* for each row; NULL while it has none */
    Block used;
};

Merger *merger_new(Rect bounds, double pixel)
{
    Merger *merger = g_new0(Merger, 1);
    merger->bounds = bounds;
    merger->pixel = pixel;
    merger->outlined = g_array_new(FALSE, FALSE, sizeof(Rect));
    merger->columns = (int)(rect_width(bounds) / pixel) + 1;
    merger->rows = (int)(rect_height(bounds) / pixel) + 1;
    merger->corners = g_new0(int *, merger->rows + 1);
    merger->used = (Block){merger->columns, merger->rows, 0, 0};
    return merger;
}

void merger_free(Merger *merger)
{
    g_array_unref(merger->outlined);
    for (int row = 0; row <= merger->rows; row++)
        g_free(merger->corners[row]);
    g_free(merger->corners);
    g_free(merger);
}

static int *corner(Merger *merger, int column, int row)
{
    if (!merger->corners[row])
        merger->corners[row] = g_new0(int, merger->columns + 1);
    return &merger->corners[row][column];
}

static void merge(Merger *merger, Rect rect)
{
    Block block = {(int)((rect.left - merger->bounds.left) / merger->pixel),
                   (int)((rect.top - merger->bounds.top) / merger->pixel),
                   (int)((rect.right - merger->bounds.left) / merger->pixel) + 1,
                   (int)((rect.bottom - merger->bounds.top) / merger->pixel) + 1};
    *corner(merger, block.left, block.top) += 1;
    *corner(merger, block.right, block.top) -= 1;
    *corner(merger, block.left, block.bottom) -= 1;
    *corner(merger, block.right, block.bottom) += 1;

    Block used = merger->used;
    merger->used = (Block){MIN(used.left, block.left), MIN(used.top, block.top),
                           MAX(used.right, block.right), MAX(used.bottom, block.bottom)};
}

static void merge_outlined(Merger *merger)
{
    for (guint i = 0; i < merger->outlined->len; i++)
        merge(merger, g_array_index(merger->outlined, Rect, i));
    g_array_set_size(merger->outlined, 0);
    merger->is_crowded = true;
}

void merger_add(Merger *merger, Rect rect)
{
    if (!rect_clip(&rect, merger->bounds))
        return;

    if (merger->is_crowded || MAX(rect_width(rect), rect_height(rect)) < merger->pixel) {
        merge(merger, rect);
        return;
    }
    g_array_append_val(merger->outlined, rect);
    if (merger->outlined->len > MERGE_MAX_OUTLINED)
        merge_outlined(merger);
}

/* Adds one row's run of pixels, by stretching the rectangle above it if that is just as wide.
 * `latest` is 1 + the index of the last rectangle that began in the run's first column. */
static void add_run(const Merger *merger, Block run, guint *latest, Mark *merged)
{
    Rect rect = {merger->bounds.left + run.left * merger->pixel,
                 merger->bounds.top + run.top * merger->pixel,
                 merger->bounds.left + run.right * merger->pixel,
                 merger->bounds.top + run.bottom * merger->pixel};
    Rect *above = *latest ? &g_array_index(merged->items, Rect, *latest - 1) : NULL;
    if (above && above->right == rect.right && above->bottom == rect.top) {
        above->bottom = rect.bottom;
    } else {
        mark_add_rect(merged, rect);
        *latest = merged->items->len;
    }
}

void merger_finish(Merger *merger, Mark *outlined, Mark *merged)
{
    g_array_append_vals(outlined->items, merger->outlined->data, merger->outlined->len);

    g_autofree int *column_sums = g_new0(int, merger->columns + 1);
    g_autofree guint *latest = g_new0(guint, merger->columns + 1);
    for (int row = merger->used.top; row < merger->used.bottom; row++) {
        int depth = 0;
        int start = 0;
        for (int column = merger->used.left; column <= merger->used.right; column++) {
            bool was_covered = depth > 0;
            column_sums[column] += merger->corners[row] ? merger->corners[row][column] : 0;
            depth += column_sums[column];
            if (!was_covered)
                start = column;
            else if (depth == 0)
                add_run(merger, (Block){start, row, column, row + 1}, &latest[start], merged);
        }
    }
}
