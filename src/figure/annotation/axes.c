/* Fits the frame, and draws its grid, ticks and names. */
#include "figure/annotation/axes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#include "figure/data/statement.h"
#include "figure/scene/paint.h"
#include "figure/view/ticks.h"

#define TICK_LENGTH 4.0
#define LABEL_GAP 8.0
#define NAME_ROOM 22.0
#define MIN_FRAME 40.0
#define OVERHANG 12.0 /* of a label past the frame, short of the next pane's labels */

/* Between ticks. */
#define ROW_GAP 48.0
#define LEAST_ROW_GAP 15.0
#define COLUMN_GAP 60.0

/* Labels widen in such steps, so that the frame keeps still while the view is dragged. */
#define LABEL_STEP 18.0

static const Font label_font = {.size = 12.5};
static const Font name_font = {.size = 15, .italic = true};
static const Font typed_font = {.size = 13.5};

static double widest_label(Ticks ticks)
{
    if (ticks.count == 0)
        return 0;
    g_autofree char *first = round_label(ticks_get(ticks, 0), ticks.step);
    g_autofree char *last = round_label(ticks_get(ticks, ticks.count - 1), ticks.step);
    return fmax(text_width(first, label_font), text_width(last, label_font));
}

static Ticks vertical_ticks(Range range, Rect frame)
{
    return ticks_along(range, rect_height(frame), ROW_GAP, LEAST_ROW_GAP);
}

/* Long labels need ticks that are further apart. */
static Ticks horizontal_ticks(Range range, Rect frame)
{
    double label = widest_label(ticks_in(range, fmax(rect_width(frame) / COLUMN_GAP, 5)));
    return ticks_along(range, rect_width(frame), fmax(COLUMN_GAP, label + 20), label + LABEL_GAP);
}

double axes_label_width(Range range, Rect frame)
{
    return widest_label(vertical_ticks(range, frame)) + LABEL_GAP;
}

double axes_height(const Figure *figure)
{
    return figure->page.is_compact ? 37 : 40;
}

Rect axes_fit_frame(const Figure *figure, Rect room)
{
    /* On a roomy page the name reaches a little into the margin. */
    double below = axes_height(figure) - (figure->page.is_compact ? 0 : 4);
    Rect frame = {.top = ceil(room.top), .right = floor(room.right - 4)};
    frame.bottom = fmax(floor(room.bottom - below), frame.top + MIN_FRAME);

    double labels = widest_label(vertical_ticks(figure->view.region.y, frame));
    labels = figure->page.is_compact ? ceil(labels) + 2
                                     : LABEL_STEP * fmax(2, ceil(labels / LABEL_STEP));
    frame.left = floor(room.left + NAME_ROOM + LABEL_GAP - 6) + labels;
    frame.right = fmax(frame.right, frame.left + MIN_FRAME);
    return frame;
}

/* Each gives the middle of a pixel, where a thin line is sharp. */
static double tick_x(const Plot *plot, Ticks ticks, guint i)
{
    return floor(plot_to_page(plot, (Point){ticks_get(ticks, i), 0}).x) + 0.5;
}

static double tick_y(const Plot *plot, Ticks ticks, guint i)
{
    return floor(plot_to_page(plot, (Point){0, ticks_get(ticks, i)}).y) + 0.5;
}

void draw_grid(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    const Plot *plot = drawing->plot;
    Rect frame = plot->frame;

    /* As thin rectangles, which Cairo paints much faster than lines. */
    Mark *grid = scene_add_rects(drawing->scene, LAYER_PAPER,
                                 (Style){.fill = {figure->page.palette->grid, 1}});
    Ticks columns = horizontal_ticks(plot->view.x, frame);
    for (guint i = 0; i < columns.count; i++) {
        double x = tick_x(plot, columns, i);
        mark_add_rect(grid, (Rect){x - 0.5, frame.top, x + 0.5, frame.bottom});
    }
    Ticks rows = vertical_ticks(plot->view.y, frame);
    for (guint i = 0; i < rows.count; i++) {
        double y = tick_y(plot, rows, i);
        mark_add_rect(grid, (Rect){frame.left, y - 0.5, frame.right, y + 0.5});
    }
}

static void draw_ticks(const Drawing *drawing, Mark *lines, bool labels_x, bool labels_y)
{
    const Plot *plot = drawing->plot;
    Rect frame = rect_grow(plot->frame, 0.5);
    Color color = {drawing->figure->page.palette->faint_ink, 1};

    Ticks columns = horizontal_ticks(plot->view.x, plot->frame);
    for (guint i = 0; i < columns.count; i++) {
        double x = tick_x(plot, columns, i);
        g_autofree char *label = round_label(ticks_get(columns, i), columns.step);
        mark_add_segment(lines, (Point){x, frame.bottom}, (Point){x, frame.bottom + TICK_LENGTH});
        Text text = {label, {x, frame.bottom + LABEL_GAP + 10}, label_font, ALIGN_MIDDLE, false};
        double reach = text_width(label, label_font) / 2;
        if (labels_x && x + reach < fmin(drawing->figure->page.width, frame.right + OVERHANG) &&
            x - reach > frame.left - (labels_y ? INFINITY : OVERHANG))
            scene_add_text(drawing->scene, LAYER_AXES, color, text);
    }
    Ticks rows = vertical_ticks(plot->view.y, plot->frame);
    for (guint i = 0; i < rows.count; i++) {
        double y = tick_y(plot, rows, i);
        g_autofree char *label = round_label(ticks_get(rows, i), rows.step);
        mark_add_segment(lines, (Point){frame.left, y}, (Point){frame.left - TICK_LENGTH, y});
        Text text = {label, {frame.left - LABEL_GAP, y + 4}, label_font, ALIGN_END, false};
        if (labels_y)
            scene_add_text(drawing->scene, LAYER_AXES, color, text);
    }
}

/* A label that was typed is set upright, as words and units are. Returns where it ends. */
static double draw_name(const Drawing *drawing, int axis, const char *label, const char *origin,
                        Text shown)
{
    const Figure *figure = drawing->figure;
    g_autofree char *variable = statement_of_axis(figure->data.problem, axis);
    g_autofree char *name = origin_label(*label ? label : variable, origin);
    shown.string = name;
    shown.font = origin_is_set(&figure->view.origin) ? label_font : *label ? typed_font : name_font;
    shown.upward &= g_utf8_strlen(name, -1) > 1 && text_width(name, shown.font) > NAME_ROOM - 4;
    shown.at.x += shown.upward ? 3 : 0;
    scene_add_text(drawing->scene, LAYER_AXES, (Color){figure->page.palette->ink, 1}, shown);
    return shown.at.x + text_width(name, shown.font) / 2;
}

static void draw_names(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    Axes axes = drawing->plot->view.axes;
    Rect frame = drawing->plot->frame;
    Text x = {.at = {rect_centre(frame).x, frame.bottom + axes_height(figure) - 3},
              .align = ALIGN_MIDDLE};
    Text y = {.at = {figure_margin(figure) + 8, rect_centre(frame).y},
              .align = ALIGN_MIDDLE,
              .upward = true};
    double name_end = draw_name(drawing, axes.x, figure->page.x_label, figure->view.origin.x, x);
    if (!figure->page.is_second_pane)
        draw_name(drawing, axes.y, figure->page.y_label, figure->view.origin.y, y);

    g_autofree char *note =
        g_strdup_printf(_("Projection of %u variables"), figure->data.problem->n_variables);
    if (axes_count_hidden(axes, figure->data.problem) > 0 &&
        frame.right - text_width(note, label_font) > name_end + LABEL_GAP)
        scene_add_text(drawing->scene, LAYER_AXES, (Color){figure->page.palette->faint_ink, 1},
                       (Text){note, {frame.right, x.at.y}, label_font, ALIGN_END, false});
}

void draw_scales(const Drawing *drawing, bool labels_x, bool labels_y)
{
    Style style = palette_style(drawing->figure->page.palette, LAYER_AXES, 0);
    mark_add_rect(scene_add_rects(drawing->scene, LAYER_AXES, style),
                  rect_grow(drawing->plot->frame, 0.5));
    draw_ticks(drawing, scene_add_lines(drawing->scene, LAYER_AXES, style), labels_x, labels_y);
}

void draw_axes(const Drawing *drawing)
{
    draw_scales(drawing, true, !drawing->figure->page.is_second_pane);
    draw_names(drawing);
}
