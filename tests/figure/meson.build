svg_reader = declare_dependency(
  link_with: static_library('svg-reader', 'svg-reader.c', dependencies: figure),
  include_directories: '.',
  dependencies: figure,
)

foreach name : ['geometry', 'export', 'layers', 'page']
  test(
    name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: svg_reader),
    suite: 'figure',
    protocol: 'tap',
    env: test_env,
    timeout: 120,
  )
endforeach
