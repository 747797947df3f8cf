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

static const Font label_font = {.size = 12.5};
static const Font name_font = {.size = 15, .italic = true};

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
    return ticks_in(range, rect_height(frame) / 48);
}

/* Long labels need ticks that are further apart. */
static Ticks horizontal_ticks(Range range, Rect frame)
{
    double gap = fmax(60, widest_label(ticks_in(range, rect_width(frame) / 60)) + 20);
    return ticks_in(range, rect_width(frame) / gap);
}

Rect axes_fit_frame(const Figure *figure, Rect room)
{
    Rect frame = {.top = ceil(room.top), .right = floor(room.right - 4)};
    frame.bottom = fmax(floor(room.bottom - NAME_ROOM - 14), frame.top + MIN_FRAME);

    /* In coarse steps, so that the frame keeps still while the view is dragged. */
    double labels = widest_label(vertical_ticks(figure->view.region.y, frame));
    frame.left = floor(room.left + NAME_ROOM + LABEL_GAP - 6) + fmax(36, 18 * ceil(labels / 18));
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

void draw_paper(const Drawing *drawing)
{
    const Figure *figure = drawing->figure;
    const Plot *plot = drawing->plot;
    Rect frame = plot->frame;

    Style paper = {.fill = {figure->page.palette->paper, 1}};
    mark_add_rect(scene_add_rects(drawing->scene, LAYER_PAPER, paper),
                  (Rect){0, 0, figure->page.width, figure->page.height});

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

static void draw_ticks(const Drawing *drawing, Mark *lines)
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
        if (x + reach < drawing->figure->page.width)
            scene_add_text(drawing->scene, LAYER_AXES, color, text);
    }
    Ticks rows = vertical_ticks(plot->view.y, plot->frame);
    for (guint i = 0; i < rows.count; i++) {
        double y = tick_y(plot, rows, i);
        g_autofree char *label = round_label(ticks_get(rows, i), rows.step);
        mark_add_segment(lines, (Point){frame.left, y}, (Point){frame.left - TICK_LENGTH, y});
        Text text = {label, {frame.left - LABEL_GAP, y + 4}, label_font, ALIGN_END, false};
        scene_add_text(drawing->scene, LAYER_AXES, color, text);
    }
}

static void draw_names(const Drawing *drawing)
{
    const Problem *problem = drawing->figure->data.problem;
    const Palette *palette = drawing->figure->page.palette;
    Axes axes = drawing->plot->view.axes;
    Point centre = rect_centre(drawing->plot->frame);
    double baseline = drawing->plot->frame.bottom + NAME_ROOM + 16;

    g_autofree char *x_axis = statement_of_axis(problem, axes.x);
    g_autofree char *y_axis = statement_of_axis(problem, axes.y);
    g_autofree char *x_name = origin_label(x_axis, drawing->figure->view.origin.x);
    g_autofree char *y_name = origin_label(y_axis, drawing->figure->view.origin.y);
    Font font = origin_is_set(&drawing->figure->view.origin) ? label_font : name_font;
    Text x = {x_name, {centre.x, baseline}, font, ALIGN_MIDDLE, false};
    Text y = {y_name, {PAGE_MARGIN + 8, centre.y}, font, ALIGN_MIDDLE, false};
    y.upward = g_utf8_strlen(y.string, -1) > 2;
    scene_add_text(drawing->scene, LAYER_AXES, (Color){palette->ink, 1}, x);
    scene_add_text(drawing->scene, LAYER_AXES, (Color){palette->ink, 1}, y);

    if (axes_count_hidden(axes, problem) > 0) {
        g_autofree char *note =
            g_strdup_printf(_("Projection of %u variables"), problem->n_variables);
        Text text = {note, {drawing->plot->frame.right, baseline}, label_font, ALIGN_END, false};
        if (text.at.x - text_width(note, label_font) >
            centre.x + text_width(x_name, font) / 2 + LABEL_GAP)
            scene_add_text(drawing->scene, LAYER_AXES, (Color){palette->faint_ink, 1}, text);
    }
}

void draw_axes(const Drawing *drawing)
{
    Style style = palette_style(drawing->figure->page.palette, LAYER_AXES, 0);
    mark_add_rect(scene_add_rects(drawing->scene, LAYER_AXES, style),
                  rect_grow(drawing->plot->frame, 0.5));
    draw_ticks(drawing, scene_add_lines(drawing->scene, LAYER_AXES, style));
    draw_names(drawing);
}
