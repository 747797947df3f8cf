cover_tests = [
  'cover',
  'edges',
  'equilibria',
  'methods',
  'properties',
  'reach',
  'resources',
  'scale',
  'stop',
]

foreach name : cover_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: engine_support)
  test(name, program, kwargs: engine_test)
endforeach
