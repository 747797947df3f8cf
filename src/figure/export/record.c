/* Parses an SVG's record of its document. */
#include "figure/export/record.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "figure/layers/table.h"
#include "figure/layers/visibility.h"
#include "figure/view/settings.h"
#include "model/edit.h"

typedef struct {
    Record *record;
    GString *model; /* NULL until its element starts */
    bool is_newer, is_complete;
    char *xp, *yp;
    bool has_range;
    GString *slices; /* their times, each followed by a comma */
    Layers layers;
} Reader;

typedef struct {
    const char **names, **values;
} Attributes;

/* Empty if it is absent. */
static const char *get(Attributes attributes, const char *name)
{
    for (guint i = 0; attributes.names[i]; i++)
        if (g_str_equal(attributes.names[i], name))
            return attributes.values[i];
    return "";
}

static bool has(Attributes attributes, const char *name, const char *value)
{
    return g_str_equal(get(attributes, name), value);
}

static double get_number(Attributes attributes, const char *name)
{
    return g_ascii_strtod(get(attributes, name), NULL);
}

/* Undoes xml_append_exact_text(). What that can't have written is kept as it is. */
static char *unescape(const char *text)
{
    g_autofree char *exact = g_uri_unescape_string(text, NULL);
    return g_utf8_make_valid(exact ? exact : text, -1);
}

static void take(char **slot, char *text)
{
    g_free(*slot);
    *slot = text;
}

static void read_override(Record *record, Attributes attributes)
{
    g_autofree char *value = unescape(get(attributes, "value"));
    if (has(attributes, "option", "time"))
        take(&record->times, g_steal_pointer(&value));
    else if (has(attributes, "option", "eps"))
        take(&record->eps, g_steal_pointer(&value));
    else if (has(attributes, "option", "point"))
        take(&record->point, g_steal_pointer(&value));
    else if (has(attributes, "option", "project"))
        take(&record->projection, g_steal_pointer(&value));
    else if (has(attributes, "option", "set"))
        g_ptr_array_add(record->parameters, g_steal_pointer(&value));
    else if (has(attributes, "option", "init"))
        g_ptr_array_add(record->initials, g_steal_pointer(&value));
}

static void read_result(Reader *reader, Attributes attributes)
{
    Options *options = &reader->record->options;
    for (Algorithm algorithm = 0; algorithm < N_ALGORITHMS; algorithm++)
        if (has(attributes, "algorithm", algorithm_name(algorithm)))
            options->algorithm = algorithm;
    for (Method method = 0; method < N_METHODS; method++)
        if (has(attributes, "method", method_name(method)))
            options->method = method;
    double bits = get_number(attributes, "precision");
    options->precision = bits > 53 && bits <= 16384 ? (guint)bits : 0;
    reader->is_complete = !has(attributes, "status", "incomplete");
}

static void read_view(Reader *reader, Attributes attributes)
{
    Record *record = reader->record;
    take(&reader->xp, unescape(get(attributes, "xp")));
    take(&reader->yp, unescape(get(attributes, "yp")));
    record->x = (Range){get_number(attributes, "xlo"), get_number(attributes, "xhi")};
    record->y = (Range){get_number(attributes, "ylo"), get_number(attributes, "yhi")};
    record->has_view = view_is_drawable((View){{0, 1}, record->x, record->y});
}

/* 0 unless it makes sense. */
static double get_within(Attributes attributes, const char *name, double least, double most)
{
    double number = get_number(attributes, name);
    return number >= least && number <= most ? number : 0;
}

static void read_label(char *label, Attributes attributes, const char *name)
{
    g_autofree char *text = unescape(get(attributes, name));
    page_set_label(label, text);
}

static void read_page(PageSetup *page, Attributes attributes)
{
    page->width = get_number(attributes, "width");
    page->height = get_number(attributes, "height");
    page->in_mm = has(attributes, "unit", "mm");
    page->legend = has(attributes, "legend", "yes");
    page->equations = has(attributes, "equations", "yes");
    page->guarantee = has(attributes, "guarantee", "yes");
    page->time_plots = has(attributes, "time-plots", "yes");
    page->legend_place = legend_place_named(get(attributes, "legend-place"));
    page->type_size = get_within(attributes, "type-size", MIN_TYPE_SIZE, MAX_TYPE_SIZE);
    page->line_width = get_within(attributes, "line-width", MIN_LINE_WIDTH, MAX_LINE_WIDTH);
    read_label(page->x_label, attributes, "x-label");
    read_label(page->y_label, attributes, "y-label");
}

static void read_slice(Reader *reader, Attributes attributes)
{
    g_autofree char *time = unescape(get(attributes, "time"));
    g_autofree char *from = unescape(get(attributes, "from"));
    if (*from)
        g_string_append_printf(reader->slices, "[%s, %s],", from, time);
    else if (!reader->has_range) /* no other times go with a range; pins are in the model */
        g_string_append_printf(reader->slices, "%s,", time);
    reader->has_range |= *from != '\0';
}

static void start_element(G_GNUC_UNUSED GMarkupParseContext *context, const char *name,
                          const char **names, const char **values, gpointer data,
                          G_GNUC_UNUSED GError **error)
{
    Reader *reader = data;
    Attributes attributes = {names, values};
    if (g_str_equal(name, "endcover:figure")) {
        reader->is_newer = !has(attributes, "version", "1");
    } else if (g_str_equal(name, "endcover:model") && !reader->model) {
        reader->model = g_string_new(NULL);
    } else if (g_str_equal(name, "endcover:override")) {
        read_override(reader->record, attributes);
    } else if (g_str_equal(name, "endcover:result")) {
        read_result(reader, attributes);
    } else if (g_str_equal(name, "endcover:compared")) {
        reader->record->has_comparison = true;
    } else if (g_str_equal(name, "endcover:claims")) {
        reader->record->options.only_checks = has(attributes, "alone", "yes");
    } else if (g_str_equal(name, "endcover:slice")) {
        read_slice(reader, attributes);
    } else if (g_str_equal(name, "endcover:view")) {
        read_view(reader, attributes);
    } else if (g_str_equal(name, "endcover:page")) {
        read_page(&reader->record->page, attributes);
    } else if (g_str_equal(name, "g")) {
        for (Layer layer = 0; layer < N_LAYERS; layer++)
            if (has(attributes, "id", layer_name(layer)))
                reader->layers |= LAYER_BIT(layer);
    }
}

static void read_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                      G_GNUC_UNUSED GError **error)
{
    if (g_strcmp0(g_markup_parse_context_get_element(context), "endcover:model") == 0)
        g_string_append_len(((Reader *)data)->model, text, (gssize)length);
}

static void reader_clear(Reader *reader)
{
    if (reader->model)
        g_string_free(reader->model, TRUE);
    g_string_free(reader->slices, TRUE);
    g_free(reader->xp);
    g_free(reader->yp);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

/* A frame, or a figure from the window's time slider, shows other times than were asked for. */
static void settle_times(const Reader *reader)
{
    Record *record = reader->record;
    if (!reader->is_complete || reader->slices->len == 0)
        return;
    g_autofree char *total = model_get_option(record->text, "total");
    g_autofree char *asked = g_strconcat(record->times ? record->times
                                         : total       ? total
                                                       : "1",
                                         ",", NULL);
    if (!g_str_has_prefix(reader->slices->str, asked))
        take(&record->times, g_strndup(reader->slices->str, reader->slices->len - 1));
}

static void settle_settings(const Reader *reader)
{
    Record *record = reader->record;
    g_autofree char *transform = model_get_option(record->text, "transform");
    record->options.no_transform = transform && g_ascii_strcasecmp(transform, "no") == 0;
    g_autofree char *point = model_get_option(record->text, "point");
    if (!record->point && algorithm_info(record->options.algorithm)->shrinks && point &&
        g_ascii_strcasecmp(point, "centre") != 0)
        record->point = g_steal_pointer(&point);

    /* A figure with no view is in space or very fine, and leaves out layers for that reason. */
    if (!record->has_view)
        return;
    take(&record->text, settings_set_axes(record->text, reader->xp, reader->yp));
    take(&record->text, settings_set_layers(record->text, reader->layers));
}

static bool parse(Reader *reader, const char *svg, gsize length, GError **error)
{
    static const GMarkupParser parser = {.start_element = start_element, .text = read_text};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&parser, G_MARKUP_TREAT_CDATA_AS_TEXT, reader, NULL);
    bool is_whole = g_markup_parse_context_parse(context, svg, (gssize)length, NULL) &&
                    g_markup_parse_context_end_parse(context, NULL);
    const char *fault = NULL;
    if (!reader->model)
        fault = _("this SVG holds no model; only a figure that EndCover wrote can be opened");
    else if (reader->is_newer)
        fault = _("this figure needs a newer release of EndCover");
    else if (!is_whole)
        fault = _("this figure is damaged or cut short");
    if (fault)
        g_set_error_literal(error, MODEL_ERROR, MODEL_ERROR_INVALID, fault);
    return !fault;
}

Record *record_new(char *text)
{
    Record *record = g_new0(Record, 1);
    record->text = text;
    record->parameters = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    record->initials = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    record->options = OPTIONS_DEFAULT;
    record->page = PAGE_DEFAULT;
    return record;
}

Record *record_load(const char *path, GError **error)
{
    g_autofree char *svg = NULL;
    gsize length = 0;
    if (!g_file_get_contents(path, &svg, &length, error))
        return NULL;

    g_autoptr(Record) record = record_new(NULL);
    g_auto(Reader) reader = {.record = record, .slices = g_string_new(NULL)};
    if (!parse(&reader, svg, length, error))
        return NULL;
    record->text = unescape(reader.model->str);
    settle_times(&reader);
    settle_settings(&reader);
    return g_steal_pointer(&record);
}

void record_free(Record *record)
{
    g_free(record->text);
    g_free(record->times);
    g_free(record->eps);
    g_free(record->point);
    g_free(record->projection);
    g_ptr_array_unref(record->parameters);
    g_ptr_array_unref(record->initials);
    g_free(record);
}

Overrides record_get_overrides(const Record *record)
{
    return (Overrides){
        .times = record->times,
        .projection = record->projection,
        .eps = record->eps,
        .parameters = (const char *const *)record->parameters->pdata,
        .initials = (const char *const *)record->initials->pdata,
        .point = record->point,
    };
}
