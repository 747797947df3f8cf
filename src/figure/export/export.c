/* Writes a figure as SVG, PDF or PNG. */
#include "figure/export/export.h"

#include <cairo-pdf.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#include "figure/export/svg.h"
#include "figure/scene/paint.h"
#include "report/atomic-file.h"

static cairo_status_t collect(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t paint_on(cairo_surface_t *surface, const Figure *figure, double scale)
{
    Figure merged = *figure;
    merged.page.pixel = figure_vector_pixel(figure);
    Plot plot = figure_plot(&merged);
    g_autoptr(Scene) scene = figure_scene(&merged, &plot, LAYERS_ALL);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, scale, scale);
    scene_paint(scene, cr);
    cairo_status_t status = cairo_status(cr);
    cairo_destroy(cr);
    return status;
}

static GBytes *pdf_write(const Figure *figure)
{
    double scale = figure_printed_length(figure, POINTS_PER_UNIT);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        collect, bytes, figure->page.width * scale, figure->page.height * scale);
    bool painted = paint_on(surface, figure, scale) == CAIRO_STATUS_SUCCESS;
    cairo_surface_finish(surface);
    bool written = painted && cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return written ? g_bytes_new(bytes->data, bytes->len) : NULL;
}

static int count_pixels(double length, double scale)
{
    return (int)fmax(1, round(length * scale));
}

static cairo_surface_t *render(const Figure *figure, double scale)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, count_pixels(figure->page.width, scale),
                                   count_pixels(figure->page.height, scale));
    /* The paper may end within the last row and column. */
    cairo_t *cr = cairo_create(surface);
    paint_set_color(cr, (Color){figure->page.palette->paper, 1});
    cairo_paint(cr);
    cairo_destroy(cr);
    paint_on(surface, figure, scale);
    return surface;
}

static GBytes *png_write(const Figure *figure)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *surface = render(figure, 1 / figure->page.pixel);
    bool written =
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

    double longest = fmax(figure->page.width, figure->page.height);
    if (write == png_write && !(longest / figure->page.pixel < PAGE_MAX_SIDE + 0.5)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                    _("Cannot write “%s”: an image’s side can have at most %d pixels"), name,
                    PAGE_MAX_SIDE);
        return false;
    }

    g_autoptr(GBytes) bytes = write(figure);
    if (!bytes) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED,
                    _("Cannot write “%s”: Cairo could not draw the figure"), name);
        return false;
    }
    return atomic_file_write(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

bool export_page(const Figure *figure, const PageSetup *page, const char *path, GError **error)
{
    Figure placed = page_place(page, figure);
    return export_figure(&placed, path, error);
}

cairo_surface_t *export_render(const Figure *figure, const PageSetup *page, double scale)
{
    Figure placed = page_place(page, figure);
    return render(&placed, fmin(scale / placed.page.pixel,
                                PAGE_MAX_SIDE / fmax(placed.page.width, placed.page.height)));
}

GBytes *export_svg_bytes(const Figure *figure, const PageSetup *page)
{
    Figure placed = page_place(page, figure);
    return svg_write(&placed);
}

char *export_frame_path(const char *path, guint index, guint count)
{
    const char *dot = strrchr(path, '.');
    const char *extension = dot && !strchr(dot, G_DIR_SEPARATOR) ? dot : strchr(path, '\0');
    int digits = 3;
    for (; count >= 1000; count /= 10)
        digits++;
    return g_strdup_printf("%.*s-%0*u%s", (int)(extension - path), path, digits, index, extension);
}
