/* Integrates and splits cells. The queue works in rounds, each on the cells that lag furthest
 * behind. So the time up to which the cover is certified rises steadily, and no decision depends on
 * which thread finishes first. */
#include "cover/integrate/queue.h"

#include "cover/integrate/end-encl.h"
#include "cover/integrate/give-up.h"

/* The most cells split in one round. */
#define ROUND 64

G_STATIC_ASSERT(ROUND >= MAX_VARIABLES); /* the first round has all the faces */

/* Without a forecast, a point that has used up its bits next tries this many more. */
#define FINER_BITS 16

/* What all scaffolds together may take, and what any one may. */
#define MEMORY ((gsize)256 << 20)
#define CELL_MEMORY ((gsize)16 << 20)

typedef struct {
    const Setup *setup;
    const Job *job;
    Real goal;
    GQueue cells;       /* the tiling, in order */
    GSequence *lagging; /* the links of `cells` that are short of the goal, by reach */
    Cell *round[2 * ROUND];
    gsize bytes;
    guint64 integrations, steps;
    GiveUp give_up;
} Queue;

static Cell *cell_at(GSequenceIter *iter)
{
    return ((GList *)g_sequence_get(iter))->data;
}

static int compare_reach(gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
    Real left = cell_reach(((const GList *)a)->data), right = cell_reach(((const GList *)b)->data);
    return real_less(right, left) - real_less(left, right);
}

static gsize memory_share(const Queue *queue)
{
    return MIN(CELL_MEMORY, MEMORY / 2 / (queue->cells.length + 1));
}

static void integrate_one(gsize i, gpointer data)
{
    Queue *queue = data;
    end_encl(queue->round[i], queue->setup, queue->job, memory_share(queue));
}

static void integrate_round(Queue *queue, guint count)
{
    job_for_each(queue->job, count, integrate_one, queue);
    for (guint i = 0; i < count; i++) {
        queue->integrations += queue->round[i]->integrations;
        queue->steps += queue->round[i]->steps;
    }
}

static void log_cell(const Job *job, Cell *cell)
{
    if (job->log == NULL)
        return;
    cell->id = job->log->n_cells++;
    if (cell->trace != NULL)
        trace_take(job->log->trace, cell->trace, cell->id, cell->parent);
    g_clear_pointer(&cell->trace, trace_free);
    if (job_counts(job))
        complexity_merge(job->log->complexity, &cell->complexity);
}

/* Puts an integrated cell into the tiling, before `successor`. */
static void place(Queue *queue, Cell *cell, GList *successor)
{
    log_cell(queue->job, cell);
    GList *link = g_list_prepend(NULL, cell);
    g_queue_insert_before_link(&queue->cells, successor, link);
    queue->bytes += scaffold_size(cell->scaffold);
    if (cell->verdict.remedy != REMEDY_NONE && real_less_equal(cell_reach(cell), queue->goal))
        g_sequence_insert_sorted(queue->lagging, link, compare_reach, NULL);
}

static void replace(Queue *queue, GSequenceIter *iter, Cell *const *halves)
{
    GList *link = g_sequence_get(iter);
    Cell *cell = link->data;
    g_sequence_remove(iter);
    place(queue, halves[0], link);
    place(queue, halves[1], link);
    g_queue_delete_link(&queue->cells, link);
    queue->bytes -= scaffold_size(cell->scaffold);
    cell_free(cell);
}

static void save_memory(Queue *queue)
{
    queue->bytes = 0;
    for (GList *link = queue->cells.head; link != NULL; link = link->next) {
        Cell *cell = link->data;
        scaffold_fit(cell->scaffold, memory_share(queue));
        queue->bytes += scaffold_size(cell->scaffold);
    }
}

static void split_round(Queue *queue)
{
    GSequenceIter *chosen[ROUND], *iter = g_sequence_get_begin_iter(queue->lagging);
    Real limit = real_times(cell_reach(cell_at(iter)), 2);
    gsize count = 0;
    for (; count < ROUND && !g_sequence_iter_is_end(iter); iter = g_sequence_iter_next(iter)) {
        const Cell *cell = cell_at(iter);
        if (cell->verdict.remedy != REMEDY_SPLIT || real_less(limit, cell_reach(cell)) ||
            give_up_is_near(&queue->give_up, cell_reach(cell)))
            break;
        queue->round[2 * count] = cell_new_half(queue->setup, cell, 0);
        queue->round[2 * count + 1] = cell_new_half(queue->setup, cell, 1);
        chosen[count++] = iter;
    }
    integrate_round(queue, 2 * count);

    for (gsize i = 0; i < count; i++) {
        Cell **halves = &queue->round[2 * i];
        if (halves[0]->verdict.remedy != REMEDY_WAIT && halves[1]->verdict.remedy != REMEDY_WAIT) {
            replace(queue, chosen[i], halves);
        } else { /* the whole may have got further */
            cell_free(halves[0]);
            cell_free(halves[1]);
        }
    }
    if (queue->bytes > MEMORY)
        save_memory(queue);
}

/* Why to stop with `laggard` still short of the goal, or CAUSE_NONE to go on. */
static Stop consider_stopping(Queue *queue, const Cell *laggard)
{
    Cause interruption = job_interruption(queue->job);
    guint64 max_boxes = queue->job->options.max_boxes;
    if (interruption == CAUSE_NONE && max_boxes != 0 && !laggard->is_witness &&
        laggard->verdict.remedy == REMEDY_SPLIT && queue->setup->algorithm->meets_eps &&
        queue->cells.length >= max_boxes) /* each cell gives a box */
        return (Stop){.cause = CAUSE_BOX_LIMIT};
    if (interruption == CAUSE_NONE && !job_can_allocate((double)queue->bytes / 2))
        return (Stop){.cause = CAUSE_MEMORY};
    if (interruption != CAUSE_NONE)
        return queue->give_up.stop.cause != CAUSE_NONE && interruption != CAUSE_CANCELLED
                   ? queue->give_up.stop
                   : (Stop){.cause = interruption};
    if (laggard->verdict.remedy == REMEDY_PRECISION && laggard->verdict.is_forecast)
        return (Stop){CAUSE_PRECISION, .tolerance_bits = (int)real_log2(laggard->tolerance)};
    Stop stop = give_up_consider(&queue->give_up, queue->setup, queue->job, laggard, queue->steps);
    if (stop.cause == CAUSE_PRECISION && laggard->verdict.why == WHY_ROUNDING &&
        queue->setup->m == 0 && laggard->integrations > 1)
        stop.tolerance_bits = (int)real_log2(laggard->tolerance) - FINER_BITS;
    return stop;
}

bool queue_run(GPtrArray *cells, const Setup *setup, const Job *job, Real goal,
               BundleSummary *summary, Real *reach)
{
    g_autoptr(GSequence) lagging = g_sequence_new(NULL);
    Queue queue = {setup, job, goal, G_QUEUE_INIT, lagging, .give_up = give_up_new(setup, goal)};
    guint count = cells->len;
    for (guint i = count; i-- > 0;)
        queue.round[i] = g_ptr_array_steal_index(cells, i);
    integrate_round(&queue, count);
    for (guint i = 0; i < count; i++)
        place(&queue, queue.round[i], NULL);

    *reach = real_min(goal, setup->horizon.lo);
    while (!g_sequence_is_empty(lagging)) {
        const Cell *laggard = cell_at(g_sequence_get_begin_iter(lagging));
        Stop stop = consider_stopping(&queue, laggard);
        if (stop.cause != CAUSE_NONE) {
            summary->stop = stop;
            summary->laggard =
                laggard->is_witness ? NO_CELL : (guint)g_queue_index(&queue.cells, laggard);
            *reach = cell_reach(laggard);
            break;
        }
        job_report(job, (Progress){PHASE_INTEGRATING, real_ratio(cell_reach(laggard), goal),
                                   queue.cells.length, 0});
        split_round(&queue);
    }

    while (!g_queue_is_empty(&queue.cells))
        g_ptr_array_add(cells, g_queue_pop_head(&queue.cells));
    summary->stats.integrations += queue.integrations;
    return g_sequence_is_empty(lagging);
}
