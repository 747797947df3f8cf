/* Keeps what is picked and pointed at, and looks it up in the background. */
#include "app/canvas/selection.h"

#include <string.h>

#include "app/canvas/box-lookup.h"
#include "app/support/background-task.h"
#include "app/support/deferred-unref.h"

typedef struct {
    Focus focus; /* its result is held */
    double start[MAX_VARIABLES];
    bool is_pick;
    Pieces pieces;
    Monitor *monitor;
} Search;

/* A focus, and the one that should take its place. Both borrow the selection's result. */
typedef struct {
    Focus shown;
    bool is_pending;
    guint wanted_box; /* FOCUS_NONE: the one from the anchor */
} Slot;

struct _EcSelection {
    GObject parent;
    Result *result;
    Slot picked, pointed;
    guint anchor_size; /* 0 while no box is picked */
    double anchor[MAX_VARIABLES];

    Pieces pieces; /* the search has them while it runs */
    Search *search;
    BackgroundTask *task;
};

G_DEFINE_FINAL_TYPE(EcSelection, ec_selection, G_TYPE_OBJECT)

static guint changed_signal;

static bool has_boxes(EcSelection *self)
{
    return self->result && self->result->n_slices > 0;
}

static void run_search(gpointer data)
{
    Search *search = data;
    box_lookup_complete(&search->focus, search->start, &search->pieces, search->monitor);
}

static void drop_anchor_at(EcSelection *self, const Focus *focus)
{
    self->anchor_size = focus->result->problem->n_variables;
    for (guint i = 0; i < self->anchor_size; i++)
        self->anchor[i] = focus->piece[i].lo / 2 + focus->piece[i].hi / 2;
}

static void search_next(EcSelection *self);

static void finish_search(gpointer owner, gpointer data)
{
    EcSelection *self = owner;
    g_autofree Search *search = data;
    Slot *slot = search->is_pick ? &self->picked : &self->pointed;
    self->search = NULL;
    self->task = NULL;
    self->pieces = search->pieces;

    bool is_wanted =
        !monitor_is_cancelled(search->monitor) &&
        (search->focus.box != FOCUS_NONE || focus_get_slice(&search->focus)->is_merged);
    if (is_wanted)
        slot->shown = search->focus;
    if (is_wanted && search->is_pick && self->anchor_size == 0)
        drop_anchor_at(self, &search->focus);
    if (self->pieces.result != self->result)
        pieces_clear(&self->pieces);
    result_hold(&search->focus.result, NULL);
    monitor_free(search->monitor);
    search_next(self);
    g_signal_emit(self, changed_signal, 0);
}

static void search_next(EcSelection *self)
{
    Slot *slot = self->picked.is_pending ? &self->picked : &self->pointed;
    if (self->search || !slot->is_pending || !has_boxes(self))
        return;
    slot->is_pending = false;
    self->search = g_new(Search, 1);
    *self->search = (Search){focus_on(result_ref(self->result)), .is_pick = slot == &self->picked,
                             self->pieces, monitor_new()};
    self->search->focus.box = slot->wanted_box;
    memcpy(self->search->start, self->anchor, sizeof self->anchor);
    self->pieces = (Pieces){0};
    self->task = background_task_start(self, run_search, finish_search, self->search);
}

static void call_off(EcSelection *self, Slot *slot)
{
    slot->is_pending = false;
    slot->wanted_box = FOCUS_NONE;
    if (self->search && self->search->is_pick == (slot == &self->picked))
        monitor_cancel(self->search->monitor);
}

static void empty(EcSelection *self, Slot *slot)
{
    call_off(self, slot);
    slot->shown = focus_on(self->result);
}

static void ask_for(EcSelection *self, Slot *slot, guint box)
{
    slot->is_pending = true;
    slot->wanted_box = box;
    search_next(self);
}

void ec_selection_set_result(EcSelection *self, Result *result)
{
    if (result == self->result)
        return;
    result_hold(&self->result, result);
    pieces_clear(&self->pieces);
    empty(self, &self->picked);
    empty(self, &self->pointed);
    if (result && self->anchor_size != result->problem->n_variables)
        self->anchor_size = 0;
    if (self->anchor_size > 0)
        ask_for(self, &self->picked, FOCUS_NONE);
}

const Focus *ec_selection_get_picked(EcSelection *self)
{
    return &self->picked.shown;
}

const Focus *ec_selection_get_focus(EcSelection *self)
{
    const Focus *picked = &self->picked.shown;
    if (picked->event != FOCUS_NONE)
        return picked;
    if (self->pointed.shown.box != FOCUS_NONE)
        return &self->pointed.shown;
    return picked->cell != FOCUS_NONE ? picked : NULL;
}

void ec_selection_point_at(EcSelection *self, guint box)
{
    if (box == self->pointed.wanted_box)
        return;
    if (box != FOCUS_NONE) {
        ask_for(self, &self->pointed, box);
        return;
    }
    empty(self, &self->pointed);
    g_signal_emit(self, changed_signal, 0);
}

void ec_selection_pick_box(EcSelection *self, guint box)
{
    if (box == FOCUS_NONE) {
        ec_selection_clear(self);
        return;
    }
    call_off(self, &self->picked);
    empty(self, &self->pointed);
    self->anchor_size = 0;
    ask_for(self, &self->picked, box);
}

void ec_selection_pick_start(EcSelection *self, const double *start)
{
    if (!has_boxes(self))
        return;
    call_off(self, &self->picked);
    self->anchor_size = self->result->problem->n_variables;
    memcpy(self->anchor, start, self->anchor_size * sizeof(double));
    ask_for(self, &self->picked, FOCUS_NONE);
}

void ec_selection_step(EcSelection *self, int places)
{
    if (!has_boxes(self))
        return;
    gint64 count = (gint64)focus_get_slice(&self->picked.shown)->boxes.count;
    guint from =
        self->picked.wanted_box != FOCUS_NONE ? self->picked.wanted_box : self->picked.shown.box;
    ec_selection_pick_box(self, from == FOCUS_NONE ? 0 : (guint)((from + count + places) % count));
}

void ec_selection_pick_stage(EcSelection *self, guint cell, guint stage)
{
    Focus *focus = &self->picked.shown;
    if (cell != focus->cell) {
        empty(self, &self->picked);
        self->anchor_size = 0;
    }
    focus->cell = cell;
    focus->stage = stage;
    focus->event = FOCUS_NONE;
    g_signal_emit(self, changed_signal, 0);
}

void ec_selection_replay(EcSelection *self, guint event)
{
    if (event == self->picked.shown.event)
        return;
    call_off(self, &self->picked);
    self->picked.shown.event = event;
    g_signal_emit(self, changed_signal, 0);
}

bool ec_selection_clear(EcSelection *self)
{
    bool was_picked =
        self->picked.shown.cell != FOCUS_NONE || self->picked.shown.event != FOCUS_NONE;
    self->anchor_size = 0;
    empty(self, &self->picked);
    empty(self, &self->pointed);
    g_signal_emit(self, changed_signal, 0);
    return was_picked;
}

void ec_selection_await(EcSelection *self)
{
    background_task_await(self->task);
}

static void ec_selection_finalize(GObject *object)
{
    EcSelection *self = EC_SELECTION(object);
    pieces_clear(&self->pieces);
    result_hold(&self->result, NULL);
    G_OBJECT_CLASS(ec_selection_parent_class)->finalize(object);
}

static void ec_selection_class_init(EcSelectionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ec_selection_finalize;
    changed_signal = g_signal_new("changed", EC_TYPE_SELECTION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void ec_selection_init(EcSelection *self)
{
    empty(self, &self->picked);
    empty(self, &self->pointed);
}
