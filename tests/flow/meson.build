# Each entry: the test's name, its source, and its precision.
flow_tests = [
  ['flow-53', 'flow', '53'],
  ['flow-128', 'flow', '128'],
  ['segment-53', 'segment', '53'],
  ['segment-128', 'segment', '128'],
  ['implicit-53', 'implicit', '53'],
  ['implicit-128', 'implicit', '128'],
  ['lohner', 'lohner', '53'],
  ['majorant', 'majorant', '53'],
  ['slip', 'slip', '53'],
  ['stagger', 'stagger', '53'],
  ['switch', 'switch', '53'],
  ['tube', 'tube', '53'],
]

foreach entry : flow_tests
  program = executable(
    'test-' + entry[0],
    'test-@0@.c'.format(entry[1]),
    c_args: '-DREAL_BITS=' + entry[2],
    dependencies: engine_support,
  )
  test(entry[0], program, kwargs: engine_test)

  # The others run on the best kernel that the processor has.
  foreach kernel : entry[0] == 'flow-53' ? ['portable', 'avx2'] : []
    kernel_env = test_env
    kernel_env.set('ENDCOVER_KERNEL', kernel)
    test('flow-' + kernel, program, kwargs: engine_test + {'env': kernel_env})
  endforeach
endforeach
