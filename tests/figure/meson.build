svg_reader = declare_dependency(
  link_with: static_library('svg-reader', 'svg-reader.c', dependencies: figure),
  include_directories: '.',
  dependencies: figure,
)

foreach path : [
  'export/export',
  'export/page',
  'layers/layers',
  'scene/geometry',
  'view/settings',
  'view/view',
]
  folder = path.split('/')[0]
  name = path.split('/')[1]
  test(
    name,
    executable('test-' + name, folder / 'test-' + name + '.c', dependencies: svg_reader),
    suite: 'figure',
    protocol: 'tap',
    env: test_env,
    timeout: 120,
  )
endforeach
