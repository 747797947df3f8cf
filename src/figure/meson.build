figure_sources = files(
  'axes.c',
  'caption.c',
  'export.c',
  'figure.c',
  'file.c',
  'framing.c',
  'geometry.c',
  'layer.c',
  'legend.c',
  'merge.c',
  'metadata.c',
  'paint.c',
  'palette.c',
  'proved.c',
  'scene.c',
  'settings.c',
  'simulated.c',
  'stages.c',
  'svg.c',
  'ticks.c',
  'trajectory.c',
  'view.c',
  'xml.c',
)
figure_dependencies = [report, dependency('pangocairo'), dependency('cairo-pdf')]

figure = declare_dependency(
  link_with: static_library('figure', figure_sources, dependencies: figure_dependencies),
  dependencies: figure_dependencies,
)
