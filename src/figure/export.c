#include "figure/export.h"

#include <cairo-pdf.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "figure/file.h"
#include "figure/paint.h"
#include "figure/pins.h"
#include "figure/svg.h"

#define POINTS_PER_UNIT 0.75

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t paint_on(cairo_surface_t *surface, const Figure *figure, double scale)
{
    Plot plot = figure_plot(figure);
    g_autoptr(Scene) scene = figure_scene(figure, &plot, LAYERS_ALL);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    scene_paint(scene, cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

static GBytes *pdf_write(const Figure *figure)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        collect, bytes, figure->width * POINTS_PER_UNIT, figure->height * POINTS_PER_UNIT);
    bool painted = paint_on(surface, figure, POINTS_PER_UNIT) == CAIRO_STATUS_SUCCESS;
    cairo_surface_finish(surface);
    bool written = painted && cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return written ? g_bytes_new(bytes->data, bytes->len) : NULL;
}

static GBytes *png_write(const Figure *figure)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)ceil(figure->width / figure->pixel),
                                   (int)ceil(figure->height / figure->pixel));
    bool written =
        paint_on(surface, figure, 1 / figure->pixel) == CAIRO_STATUS_SUCCESS &&
        cairo_surface_write_to_png_stream(surface, collect, bytes) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return written ? g_bytes_new(bytes->data, bytes->len) : NULL;
}

/* Gives a file's contents, or NULL if Cairo fails. */
typedef GBytes *(*Writer)(const Figure *figure);

static Writer find_writer(const char *path)
{
    static const struct {
        const char *extension;
        Writer write;
    } formats[] = {{".svg", svg_write}, {".pdf", pdf_write}, {".png", png_write}};

    const char *extension = strrchr(path, '.');
    for (gsize i = 0; extension && i < G_N_ELEMENTS(formats); i++)
        if (g_ascii_strcasecmp(extension, formats[i].extension) == 0)
            return formats[i].write;
    return NULL;
}

bool export_knows_format(const char *path)
{
    return find_writer(path) != NULL;
}

bool export_figure(const Figure *figure, const char *path, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    Writer write = find_writer(path);
    if (!write) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED,
                    _("Cannot write “%s”: a figure’s name must end in .svg, .pdf or .png"), name);
        return false;
    }

    g_autoptr(GBytes) bytes = write(figure);
    if (!bytes) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    _("Cannot write “%s”: Cairo could not draw the figure"), name);
        return false;
    }
    return file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

bool export_result(Result *result, const Overrides *overrides, const char *path, GError **error)
{
    Figure figure = figure_of_result(result);
    figure.overrides = overrides;
    g_auto(GStrv) times = looks_get_pins(result->problem->text);
    pins_update(figure.pinned, result, times, NULL);
    bool is_written = export_figure(&figure, path, error);
    pins_clear(figure.pinned);
    return is_written;
}
