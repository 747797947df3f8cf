figure_sources =
    files('area.c', 'axes.c', 'caption.c', 'chart.c', 'coloring.c', 'equilibria.c', 'export.c',
          'figure.c', 'file.c', 'flow-lines.c', 'focus.c', 'framing.c', 'geometry.c', 'highlight.c',
          'inset.c', 'layer.c', 'legend.c', 'looks.c', 'merge.c', 'metadata.c', 'origin.c',
          'page.c', 'paint.c', 'palette.c', 'pins.c', 'proved.c', 'record.c', 'reopen.c',
          'samples.c', 'scene.c', 'settings.c', 'shapes.c', 'simulated.c', 'solid.c', 'stages.c',
          'statement.c', 'svg.c', 'ticks.c', 'trajectory.c', 'view.c', 'voxels.c', 'xml.c', )
        figure_dependencies = [ report, dependency('pangocairo'), dependency('cairo-pdf') ]

    figure = declare_dependency(link_with
                                : static_library('figure', figure_sources, dependencies
                                                 : figure_dependencies),
                                  dependencies
                                : figure_dependencies, )
