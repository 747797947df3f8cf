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
  'file-actions.c',
  'model-actions.c',
  'window.c',
  'canvas/backdrop.c',
  'canvas/box-lookup.c',
  'canvas/camera.c',
  'canvas/canvas-input.c',
  'canvas/canvas.c',
  'canvas/layer-image.c',
  'canvas/panes.c',
  'canvas/selection.c',
  'controls/controls.c',
  'controls/gallery.c',
  'controls/parameters.c',
  'controls/status-bar.c',
  'controls/timeline.c',
  'controls/value-entry.c',
  'document/autosave.c',
  'document/document.c',
  'document/recent.c',
  'document/recovery.c',
  'drag/box-drag.c',
  'drag/display-drag.c',
  'editor/editor.c',
  'editor/model-summary.c',
  'export/export-dialog.c',
  'export/export-job.c',
  'export/export-options.c',
  'inspector/inspector.c',
  'inspector/narration.c',
  'inspector/replay.c',
  'inspector/stage-list.c',
  'session/coarse-runs.c',
  'session/request.c',
  'session/run-settings.c',
  'session/session.c',
  'session/status.c',
  'support/background-task.c',
  'support/deferred-unref.c',
  'support/dialogs.c',
  'support/preferences.c',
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
