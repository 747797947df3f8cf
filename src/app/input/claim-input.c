/* Adds, removes and nudges a forbidden box. */
#include "app/input/claim-input.h"

#include "model/edit-claims.h"

/* Of a box that is not drawn with the pointer, in pixels. */
#define NEW_BOX_RADIUS 30.0

static bool can_edit_claims_at(const Input *input, Point pointer)
{
    return input_can_edit_at(input, pointer) && input_part_at(input, pointer) <= PART_LENS;
}

/* As a drag, it leaves the view where it is. */
static void edit_in_place(const Input *input, char *text)
{
    ec_document_set_dragging(input->document, true);
    input_edit(input, text);
    ec_document_set_dragging(input->document, false);
}

void claim_input_add(const Input *input, Point centre)
{
    if (!can_edit_claims_at(input, centre))
        return;
    Rect box = rect_around(centre, NEW_BOX_RADIUS);
    edit_in_place(input, drag_claim(input_get_problem(input), ec_canvas_get_plot(input->canvas),
                                    NO_CLAIM, GRIP_NONE, (Point){box.left, box.bottom},
                                    (Point){box.right, box.top}));
}

void claim_input_remove(const Input *input, Point pointer)
{
    Grip grip;
    guint claim = input_claim_at(input, pointer, &grip);
    if (claim != NO_CLAIM)
        edit_in_place(input, model_replace_claim(input_get_problem(input), claim, NULL));
}

void claim_input_nudge_last(const Input *input, Point shift)
{
    const Plot *plot = ec_canvas_get_plot(input->canvas);
    if (!can_edit_claims_at(input, rect_centre(plot->frame)))
        return;
    const Problem *problem = input_get_problem(input);
    guint claim = claim_find_last_box(problem, plot->view.axes);
    if (claim != NO_CLAIM)
        edit_in_place(input, drag_claim(problem, plot, claim, GRIP_BODY, (Point){0, 0}, shift));
}
