/* Chooses the writer for a format. */
#include "report/report.h"

#include <errno.h>
#include <float.h>
#include <string.h>

#include "report/atomic-file.h"
#include "report/writer.h"

#define BUFFER_BYTES 65536

bool report_format_of_path(const char *path, ReportFormat *format)
{
    const char *extension = strrchr(path, '.');
    if (extension && g_ascii_strcasecmp(extension, ".json") == 0)
        *format = REPORT_JSON;
    else if (extension && g_ascii_strcasecmp(extension, ".csv") == 0)
        *format = REPORT_CSV;
    else
        return false;
    return true;
}

static void flush(Writer *writer)
{
    GString *out = writer->out;
    if (writer->monitor && monitor_is_cancelled(writer->monitor))
        writer->failure = EINTR;
    if (!writer->failure &&
        (fwrite(out->str, 1, out->len, writer->stream) < out->len || fflush(writer->stream) != 0))
        writer->failure = errno;
    g_string_truncate(out, 0);
}

bool writer_drain(Writer *writer)
{
    if (writer->out->len >= BUFFER_BYTES)
        flush(writer);
    return !writer->failure;
}

void write_range(Writer *writer, const Boxes *boxes, gsize k, int place, const char *separator)
{
    if (boxes->precise)
        decimal_append_precise_range(writer->out, boxes->precise[2 * k], boxes->precise[2 * k + 1],
                                     place, separator);
    else
        decimal_append_range(&writer->printer, writer->out, boxes->ranges[k], place, separator);
}

/* Rounding outward would claim the cover for points that it was not proved for. */
void write_initial_range(Writer *writer, guint variable, const char *separator)
{
    const Boxes *initial = &writer->result->initial;
    for (guint end = 0; end < 2; end++) {
        MPFR_DECL_INIT(plain, DBL_MANT_DIG);
        mpfr_set_d(plain, end ? initial->ranges[variable].hi : initial->ranges[variable].lo,
                   MPFR_RNDN);
        g_string_append(writer->out, end ? separator : "");
        decimal_append_rounded(writer->out,
                               initial->precise ? initial->precise[2 * variable + end] : plain,
                               writer->result->initial_digits, MPFR_RNDN);
    }
}

/* Returns 0 or an errno. */
static int write_report(const Result *result, ReportFormat format, FILE *stream,
                        const Monitor *monitor)
{
    static void (*const formats[])(Writer *) = {
        [REPORT_SUMMARY] = write_summary,  [REPORT_JSON] = write_json,
        [REPORT_CSV] = write_csv,          [REPORT_BOXES_JSON] = write_json,
        [REPORT_STAGES_JSON] = write_json, [REPORT_STAGES_CSV] = write_stages_csv,
    };
    g_autoptr(GString) out = g_string_new(NULL);
    Writer writer = {result, out, .stream = stream, .monitor = monitor};
    writer.has_trace = result->trace && format != REPORT_BOXES_JSON;
    writer.has_cells = writer.has_trace || format == REPORT_STAGES_JSON;
    decimal_printer_init(&writer.printer);
    formats[format](&writer);
    flush(&writer);
    decimal_printer_clear(&writer.printer);
    return writer.failure;
}

bool report_write(const Result *result, ReportFormat format, FILE *stream, const Monitor *monitor,
                  GError **error)
{
    int failure = write_report(result, format, stream, monitor);
    if (failure)
        g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(failure),
                            g_strerror(failure));
    return !failure;
}

bool report_save(const Result *result, ReportFormat format, const char *path,
                 const Monitor *monitor, GError **error)
{
    g_autoptr(AtomicFile) file = atomic_file_open(path, error);
    if (!file)
        return false;
    int failure = write_report(result, format, atomic_file_get_stream(file), monitor);
    return failure ? atomic_file_fail(file, failure, error) : atomic_file_commit(file, error);
}
