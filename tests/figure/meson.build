svg_reader = declare_dependency(
  link_with: static_library('svg-reader', 'svg-reader.c', dependencies: figure),
  include_directories: '.',
  dependencies: figure,
)

scene_reader = static_library('scene-reader', 'scene-reader.c', dependencies: figure)

figure_env = test_env
figure_env.set('G_TEST_SRCDIR', meson.current_source_dir())

foreach path : [
  'export/export',
  'export/page',
  'layers/layers',
  'layers/portrait',
  'scene/geometry',
  'scene/paint',
  'view/settings',
  'view/view',
]
  folder = path.split('/')[0]
  name = path.split('/')[1]
  test(
    name,
    executable(
      'test-' + name,
      folder / 'test-' + name + '.c',
      dependencies: svg_reader,
      link_with: scene_reader,
    ),
    suite: 'figure',
    protocol: 'tap',
    env: figure_env,
    timeout: 120,
  )
endforeach
