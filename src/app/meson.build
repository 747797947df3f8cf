# Pinned to Debian 12, so that using anything newer is a warning on every machine.
toolkit = declare_dependency(
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
    '-DGTK_SOURCE_VERSION_MIN_REQUIRED=GTK_SOURCE_VERSION_5_6',
    '-DGTK_SOURCE_VERSION_MAX_ALLOWED=GTK_SOURCE_VERSION_5_6',
  ],
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
    dependency('gtksourceview-5', version: '>= 5.6', include_type: 'system'),
  ],
)

app_sources = files(
  'application.c',
  'autosave.c',
  'backdrop.c',
  'box-drag.c',
  'camera.c',
  'canvas-input.c',
  'canvas.c',
  'choices.c',
  'controls.c',
  'dialogs.c',
  'document.c',
  'editor.c',
  'errand.c',
  'export-dialog.c',
  'export-form.c',
  'export-job.c',
  'files.c',
  'gallery.c',
  'holding.c',
  'inspector.c',
  'look-drag.c',
  'lookup.c',
  'model-actions.c',
  'narration.c',
  'panes.c',
  'parameters.c',
  'picture.c',
  'preferences.c',
  'probe.c',
  'reading.c',
  'recent.c',
  'recovery.c',
  'replay.c',
  'request.c',
  'session.c',
  'sketcher.c',
  'stage-list.c',
  'status-bar.c',
  'status.c',
  'timeline.c',
  'value-entry.c',
  'window.c',
)

app = declare_dependency(
  link_with: static_library(
    'app',
    app_sources,
    ui_resources,
    include_directories: ui_include,
    dependencies: [figure, toolkit],
  ),
  dependencies: [figure, toolkit],
)

executable('endcover', 'main.c', dependencies: app, install: true)
