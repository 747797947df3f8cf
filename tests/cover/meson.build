cover_tests = [
  'claims',
  'cover',
  'edges',
  'equilibria',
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

program = executable(
  'test-lattice',
  'test-lattice.c',
  c_args: '-DREAL_BITS=53',
  dependencies: engine_support,
)
test('lattice', program, kwargs: engine_test)

test(
  'zones',
  executable('test-zones', 'test-zones.c', c_args: '-DREAL_BITS=53', dependencies: engine_support),
  kwargs: engine_test,
)
