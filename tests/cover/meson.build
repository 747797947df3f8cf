cover_tests = [
  'claims',
  'cover',
  'edges',
  'equilibria',
  'guides',
  'jumps',
  'methods',
  'pictures',
  'properties',
  'reach',
  'resources',
  'rests',
  'scale',
  'staggering',
  'stop',
  'sweeps',
]

foreach name : cover_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: engine_support)
  test(name, program, kwargs: engine_test)
endforeach

# These reach into the engine for doubles.
foreach name : ['filler', 'lattice', 'zones']
  program = executable(
    'test-' + name,
    'test-@0@.c'.format(name),
    c_args: '-DREAL_BITS=53',
    dependencies: engine_support,
  )
  test(name, program, kwargs: engine_test)
endforeach
