/* Asks OpenGL for its driver, and the surface for its scale. */
#include "app/support/screen.h"

#include <epoxy/gl.h>
#include <string.h>

static bool has_assumed;

void screen_assume_no_gpu(void)
{
    has_assumed = !g_getenv("GSK_RENDERER");
    g_setenv("GSK_RENDERER", "cairo", FALSE);
}

bool screen_driver_is_software(const char *renderer)
{
    static const char *const drivers[] = {"llvmpipe", "softpipe", "swrast", "swiftshader",
                                          "software"};
    g_autofree char *name = g_ascii_strdown(renderer, -1);
    for (gsize i = 0; i < G_N_ELEMENTS(drivers); i++)
        if (strstr(name, drivers[i]))
            return true;
    return false;
}

/* Those of Mesa, Nvidia and WSL. Without one, asking OpenGL would only load a software driver,
 * which is slow to start. */
static bool has_graphics_device(void)
{
    return g_file_test("/dev/dri", G_FILE_TEST_EXISTS) ||
           g_file_test("/dev/nvidiactl", G_FILE_TEST_EXISTS) ||
           g_file_test("/dev/dxg", G_FILE_TEST_EXISTS);
}

static bool has_gpu(GdkDisplay *display)
{
    g_autoptr(GdkGLContext) context =
        has_graphics_device() ? gdk_display_create_gl_context(display, NULL) : NULL;
    if (!context || !gdk_gl_context_realize(context, NULL))
        return false;
    gdk_gl_context_make_current(context);
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    bool is_gpu = renderer && !screen_driver_is_software(renderer);
    gdk_gl_context_clear_current();
    return is_gpu;
}

void screen_look_for_gpu(GdkDisplay *display)
{
    if (has_assumed && has_gpu(display))
        g_unsetenv("GSK_RENDERER");
}

/* The property came with GTK 4.12. Asking for it by name lets one build serve every version. */
double screen_get_scale(GtkWidget *widget)
{
    GtkNative *native = gtk_widget_get_native(widget);
    GdkSurface *surface = native ? gtk_native_get_surface(native) : NULL;
    double scale = gtk_widget_get_scale_factor(widget);
    if (surface && g_object_class_find_property(G_OBJECT_GET_CLASS(surface), "scale"))
        g_object_get(surface, "scale", &scale, NULL);
    return scale;
}
