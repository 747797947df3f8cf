/* Asks each claim of all of B₀, or else of its first moment and then of the ways out of it. */
#include "cover/claims/first-tasks.h"

#include "cover/cell/exits.h"
#include "model/inputs.h"

/* A solution passes what one from an exit passed earlier. So the claim must cover that time too. */
static bool exits_suffice(const Checker *checker, const Claim *claim, Times times)
{
    return !times.is_instant && real_is_zero(times.elapsed.lo) &&
           !operation_find_inputs(checker->job.problem, claim->condition).has_time;
}

/* Sets the least piece that holds the exit at `first` and the others on its edge. Returns the index
 * after them. */
static guint join_exits(const GArray *exits, guint first, Extent *piece)
{
    const Exit *all = (const Exit *)exits->data;
    guint along = all[first].along, k = first;
    memcpy(piece, all[first].piece, sizeof all[first].piece);
    for (; k < exits->len && all[k].along == along && all[k].piece[!along].lo == piece[!along].lo;
         k++)
        piece[along].hi = all[k].piece[along].hi;
    return k;
}

/* NULL if they are of no use to any claim. */
static GArray *find_useful_exits(const Checker *checker, const Inquiry *inquiries, guint count)
{
    for (guint c = 0; c < count; c++)
        if (exits_suffice(checker, inquiries[c].claim, checker_times(checker, inquiries[c].claim)))
            return exits_find(checker->setup);
    return NULL;
}

void first_tasks_add(GQueue *tasks, const Checker *checker, const Inquiry *inquiries, guint count)
{
    g_autoptr(GArray) exits = find_useful_exits(checker, inquiries, count);
    g_autofree Question *later = g_new0(Question, count);
    Task *whole = task_new(checker_first_cell(checker, checker->setup->whole), count);
    for (guint c = 0; c < count; c++) {
        Times times = checker_times(checker, inquiries[c].claim);
        later[c] = (Question){exits != NULL && exits_suffice(checker, inquiries[c].claim, times),
                              times, NULL};
        if (later[c].is_open)
            times.elapsed.hi = first_moment_of(times.elapsed.hi);
        whole->questions[c] = (Question){true, times, NULL};
    }
    g_queue_push_tail(tasks, whole);

    for (guint k = 0; exits != NULL && k < exits->len;) {
        Extent piece[2];
        k = join_exits(exits, k, piece);
        Task *task = task_new(checker_first_cell(checker, piece), count);
        memcpy(task->questions, later, count * sizeof(Question));
        g_queue_push_tail(tasks, task);
    }
}
