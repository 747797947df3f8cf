#include "svg-reader.h"

#include <math.h>
#include <string.h>

typedef struct {
    char *name;
    char *layer; /* the id of the layer that it is or lies in, or NULL */
    GHashTable *attributes;
    GString *text;
} Element;

struct Svg {
    GPtrArray *elements;
    GQueue open;
};

static void element_free(gpointer data)
{
    Element *element = data;
    g_free(element->name);
    g_free(element->layer);
    g_hash_table_unref(element->attributes);
    g_string_free(element->text, TRUE);
    g_free(element);
}

static const char *get(const Element *element, const char *attribute)
{
    return g_hash_table_lookup(element->attributes, attribute);
}

static void open_element(G_GNUC_UNUSED GMarkupParseContext *context, const char *name,
                         const char **keys, const char **values, gpointer data,
                         G_GNUC_UNUSED GError **error)
{
    Svg *svg = data;
    Element *parent = g_queue_peek_tail(&svg->open);
    Element *element = g_new(Element, 1);
    *element = (Element){g_strdup(name), NULL,
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                         g_string_new(NULL)};
    for (guint i = 0; keys[i]; i++)
        g_assert_true(
            g_hash_table_insert(element->attributes, g_strdup(keys[i]), g_strdup(values[i])));

    if (g_strcmp0(get(element, "inkscape:groupmode"), "layer") == 0) {
        g_assert_nonnull(get(element, "inkscape:label"));
        element->layer = g_strdup(get(element, "id"));
    } else if (parent) {
        element->layer = g_strdup(parent->layer);
    }
    g_ptr_array_add(svg->elements, element);
    g_queue_push_tail(&svg->open, element);
}

static void close_element(G_GNUC_UNUSED GMarkupParseContext *context,
                          G_GNUC_UNUSED const char *name, gpointer data,
                          G_GNUC_UNUSED GError **error)
{
    g_queue_pop_tail(&((Svg *)data)->open);
}

static void add_text(G_GNUC_UNUSED GMarkupParseContext *context, const char *text, gsize length,
                     gpointer data, G_GNUC_UNUSED GError **error)
{
    Element *element = g_queue_peek_tail(&((Svg *)data)->open);
    if (element)
        g_string_append_len(element->text, text, (gssize)length);
}

/* GMarkup is more lenient about characters than XML is. */
static void assert_xml_characters(const char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        g_assert_true(c == '\n' || c == '\t' || (c >= ' ' && c != 0xfffe && c != 0xffff));
    }
}

Svg *svg_load(const char *path)
{
    static const GMarkupParser parser = {open_element, close_element, add_text, NULL, NULL};
    g_autofree char *text = NULL;
    g_autoptr(GError) error = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    assert_xml_characters(text);

    Svg *svg = g_new0(Svg, 1);
    svg->elements = g_ptr_array_new_with_free_func(element_free);
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, svg, NULL);
    if (g_markup_parse_context_parse(context, text, -1, &error))
        g_markup_parse_context_end_parse(context, &error);
    g_assert_no_error(error);
    return svg;
}

void svg_free(Svg *svg)
{
    g_ptr_array_unref(svg->elements);
    g_free(svg);
}

/* The next match from *index on. `layer` may be NULL, for any. */
static const Element *find(const Svg *svg, const char *name, const char *layer, guint *index)
{
    while (*index < svg->elements->len) {
        const Element *element = g_ptr_array_index(svg->elements, (*index)++);
        if (g_str_equal(element->name, name) && (!layer || g_strcmp0(element->layer, layer) == 0))
            return element;
    }
    return NULL;
}

const char *svg_text(const Svg *svg, const char *element)
{
    const Element *found = find(svg, element, NULL, &(guint){0});
    return found ? found->text->str : NULL;
}

const char *svg_attribute(const Svg *svg, const char *element, const char *attribute)
{
    const Element *found = find(svg, element, NULL, &(guint){0});
    return found ? get(found, attribute) : NULL;
}

guint svg_count(const Svg *svg, const char *element)
{
    guint count = 0;
    for (guint index = 0; find(svg, element, NULL, &index);)
        count++;
    return count;
}

char *svg_model(const Svg *svg)
{
    g_assert_cmpstr(svg_attribute(svg, "endcover:figure", "xmlns:endcover"), ==,
                    "urn:endcover:figure");
    g_assert_cmpstr(svg_attribute(svg, "endcover:figure", "version"), ==, "1");
    return g_uri_unescape_string(svg_text(svg, "endcover:model"), NULL);
}

bool svg_has_layer(const Svg *svg, const char *layer)
{
    return find(svg, "g", layer, &(guint){0}) != NULL;
}

bool svg_says(const Svg *svg, const char *layer, const char *words)
{
    guint index = 0;
    for (const Element *element; (element = find(svg, "text", layer, &index));)
        if (strstr(element->text->str, words))
            return true;
    return false;
}

/* Reads the number after a one-character command. */
static double read_number(const char **path, char command)
{
    char *end = NULL;
    g_assert_true(**path == command);
    double number = g_ascii_strtod(*path + 1, &end);
    g_assert_true(end > *path + 1 && isfinite(number));
    *path = end;
    return number;
}

GArray *svg_rects(const Svg *svg, const char *layer)
{
    GArray *rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    guint index = 0;
    for (const Element *element; (element = find(svg, "path", layer, &index));) {
        const char *path = get(element, "d");
        if (!g_str_has_suffix(path, "Z"))
            continue;
        for (; *path; path += strspn(path, "Z \n")) {
            Rect rect;
            rect.left = read_number(&path, 'M');
            rect.top = read_number(&path, ' ');
            rect.right = read_number(&path, 'H');
            rect.bottom = read_number(&path, 'V');
            g_assert_cmpfloat(read_number(&path, 'H'), ==, rect.left);
            g_array_append_val(rects, rect);
        }
    }
    return rects;
}

static double number_of(const Svg *svg, const char *element, const char *attribute)
{
    char *end = NULL;
    double number = g_ascii_strtod(svg_attribute(svg, element, attribute), &end);
    g_assert_cmpstr(end, ==, "");
    return number;
}

static double place(const Svg *svg, double value, const char *const keys[4])
{
    double v[4];
    for (int i = 0; i < 4; i++)
        v[i] = number_of(svg, "endcover:view", keys[i]);
    return v[2] + (value - v[0]) / (v[1] - v[0]) * (v[3] - v[2]);
}

Point svg_place(const Svg *svg, double x, double y)
{
    return (Point){place(svg, x, (const char *[]){"xlo", "xhi", "left", "right"}),
                   place(svg, y, (const char *[]){"ylo", "yhi", "bottom", "top"})};
}

double svg_overshoot(const Svg *svg)
{
    double size = fmax(number_of(svg, "svg", "width"), number_of(svg, "svg", "height"));
    double worst = 0;
    guint index = 0;
    for (const Element *element; (element = find(svg, "path", NULL, &index));) {
        for (const char *path = get(element, "d"); *(path += strspn(path, "MLHVZ \n"));) {
            path--;
            double number = read_number(&path, *path);
            worst = fmax(worst, fmax(-number, number - size));
        }
    }
    return worst;
}

bool rects_hold(const GArray *rects, Point point)
{
    for (guint i = 0; i < rects->len; i++)
        if (rect_contains(rect_grow(g_array_index(rects, Rect, i), 1e-9), point))
            return true;
    return false;
}
