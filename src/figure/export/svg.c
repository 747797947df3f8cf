/* Writes a scene as SVG. */
#include "figure/export/svg.h"

#include <math.h>

#include "figure/annotation/caption.h"
#include "figure/export/metadata.h"
#include "figure/export/page.h"
#include "figure/export/xml.h"
#include "figure/layers/table.h"

#define MAX_BYTES 5000000
#define COARSEST_PIXEL 16

static void set_paint(GString *svg, const char *name, Color color)
{
    if (color.alpha == 0) {
        g_string_append_printf(svg, " %s=\"none\"", name);
        return;
    }
    g_string_append_printf(svg, " %s=\"#%06x\"", name, color.rgb);
    if (color.alpha < 1) {
        g_autofree char *opacity = g_strconcat(name, "-opacity", NULL);
        xml_set_number(svg, opacity, color.alpha);
    }
}

static void append_command(GString *svg, char command, double number)
{
    g_string_append_c(svg, command);
    xml_append_number(svg, number);
}

/* Rounded outward, so that what is written still holds the box. */
static void append_rect(GString *svg, Rect rect)
{
    double left = floor(rect.left * 100) / 100;
    append_command(svg, 'M', left);
    append_command(svg, ' ', floor(rect.top * 100) / 100);
    append_command(svg, 'H', ceil(rect.right * 100) / 100);
    append_command(svg, 'V', ceil(rect.bottom * 100) / 100);
    append_command(svg, 'H', left);
    g_string_append_c(svg, 'Z');
}

static void append_vertex(GString *svg, Vertex vertex)
{
    append_command(svg, vertex.starts_line ? 'M' : 'L', vertex.point.x);
    append_command(svg, ' ', vertex.point.y);
}

static void append_path(GString *svg, const Mark *mark)
{
    g_string_append(svg, "<path");
    set_paint(svg, "fill", mark->style.fill);
    if (mark->style.stroke.alpha > 0) {
        set_paint(svg, "stroke", mark->style.stroke);
        xml_set_number(svg, "stroke-width", mark->style.width);
    }
    if (mark->kind == MARK_LINES)
        g_string_append(svg, " stroke-linecap=\"round\" stroke-linejoin=\"round\"");

    g_string_append(svg, " d=\"");
    for (guint i = 0; i < mark->items->len; i++) {
        if (i > 0 && i % 8 == 0)
            g_string_append_c(svg, '\n');
        if (mark->kind == MARK_RECTS)
            append_rect(svg, g_array_index(mark->items, Rect, i));
        else
            append_vertex(svg, g_array_index(mark->items, Vertex, i));
    }
    g_string_append(svg, "\"/>\n");
}

static void append_text(GString *svg, const Mark *mark)
{
    const Text *text = &mark->text;
    g_string_append(svg, "<text");
    xml_set_number(svg, "x", text->at.x);
    xml_set_number(svg, "y", text->at.y);
    xml_set_number(svg, "font-size", text->font.size);
    set_paint(svg, "fill", mark->style.fill);
    if (text->font.bold)
        xml_set_text(svg, "font-weight", "bold");
    if (text->font.italic)
        xml_set_text(svg, "font-style", "italic");
    if (text->align != ALIGN_START)
        xml_set_text(svg, "text-anchor", text->align == ALIGN_END ? "end" : "middle");
    if (text->upward) {
        g_string_append(svg, " transform=\"rotate(-90");
        append_command(svg, ' ', text->at.x);
        append_command(svg, ' ', text->at.y);
        g_string_append(svg, ")\"");
    }
    g_string_append_c(svg, '>');
    xml_append_text(svg, text->string);
    g_string_append(svg, "</text>\n");
}

/* The ids of the second pane end in "-2", and so on. */
static void append_layer(GString *svg, const Scene *scene, Layer layer, const char *suffix)
{
    g_string_append_printf(svg, "<g id=\"%s%s\" inkscape:groupmode=\"layer\" inkscape:label=\"",
                           layer_name(layer), suffix);
    xml_append_text(svg, layer_label(layer));
    g_string_append_printf(svg, "%s\"", suffix);
    if (LAYER_BIT(layer) & LAYERS_CLIPPED)
        g_string_append_printf(svg, " clip-path=\"url(#frame%s)\"", suffix);
    g_string_append(svg, ">\n");
    for (guint i = 0; i < scene->marks[layer]->len; i++) {
        const Mark *mark = g_ptr_array_index(scene->marks[layer], i);
        if (mark->kind == MARK_TEXT)
            append_text(svg, mark);
        else if (mark->items->len > 0)
            append_path(svg, mark);
    }
    g_string_append(svg, "</g>\n");
}

/* Those of `shown` get a group even if they are empty, which records that they were shown. */
static void append_pane(GString *svg, const Scene *scene, guint number, Layers shown)
{
    g_autofree char *suffix = number > 1 ? g_strdup_printf("-%u", number) : g_strdup("");
    g_string_append_printf(svg, "<defs><clipPath id=\"frame%s\"><path d=\"", suffix);
    append_rect(svg, scene->frame);
    g_string_append(svg, "\"/></clipPath></defs>\n");
    for (Layer layer = 0; layer < N_LAYERS; layer++)
        if (shown & LAYER_BIT(layer) || scene->marks[layer]->len > 0)
            append_layer(svg, scene, layer, suffix);
    if (scene->next_pane)
        append_pane(svg, scene->next_pane, number + 1, 0);
}

static void append_element(GString *svg, const char *name, const char *text)
{
    g_string_append_printf(svg, "<%s>", name);
    xml_append_text(svg, text);
    g_string_append_printf(svg, "</%s>\n", name);
}

static void set_length(GString *svg, const char *name, double length, bool in_mm)
{
    g_string_append_printf(svg, " %s=\"", name);
    xml_append_number(svg, in_mm ? length / UNITS_PER_MM : length);
    g_string_append(svg, in_mm ? "mm\"" : "\"");
}

static void append_head(GString *svg, const Figure *figure)
{
    g_string_append(svg, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                         "<svg xmlns=\"http://www.w3.org/2000/svg\""
                         " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
    set_length(svg, "width", figure_printed_length(figure, figure->page.width), figure->page.in_mm);
    set_length(svg, "height", figure_printed_length(figure, figure->page.height),
               figure->page.in_mm);
    g_string_append(svg, " viewBox=\"0 0");
    append_command(svg, ' ', figure->page.width);
    append_command(svg, ' ', figure->page.height);
    g_string_append(svg, "\" font-family=\"" FONT_FAMILY "\">\n");

    if (figure->data.problem->title)
        append_element(svg, "title", figure->data.problem->title);
    g_autofree char *guarantee = guarantee_text(figure);
    append_element(svg, "desc", guarantee);
}

static GBytes *write_document(const Figure *figure)
{
    Plot plot = figure_plot(figure);
    g_autoptr(Scene) scene = figure_scene(figure, &plot, LAYERS_ALL);
    GString *svg = g_string_new(NULL);

    append_head(svg, figure);
    metadata_append(svg, figure, &plot);
    append_pane(svg, scene, 1, figure->view.layers);
    g_string_append(svg, "</svg>\n");
    return g_string_free_to_bytes(svg);
}

/* Boxes scattered all over the page are merged onto ever coarser squares, until the file is small.
 */
GBytes *svg_write(const Figure *figure)
{
    Figure merged = *figure;
    merged.page.pixel = figure_vector_pixel(figure);
    GBytes *svg = write_document(&merged);
    while (g_bytes_get_size(svg) >= MAX_BYTES && merged.page.pixel < COARSEST_PIXEL) {
        g_bytes_unref(svg);
        merged.page.pixel *= 2;
        svg = write_document(&merged);
    }
    return svg;
}
