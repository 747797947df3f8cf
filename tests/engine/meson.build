engine_support = static_library('engine-support', 'judge.c', 'reference.c', dependencies: model)

engine_tests = []
foreach bits : ['53', '128']
  foreach name : ['interval', 'polynomial', 'flow']
    engine_tests += [['@0@-@1@'.format(name, bits), name, ['-DREAL_BITS=' + bits]]]
  endforeach
endforeach
engine_tests += [['tube', 'tube', ['-DREAL_BITS=53']]]
foreach name : ['cover', 'methods', 'stop']
  engine_tests += [[name, name, []]]
endforeach

foreach entry : engine_tests
  program = executable(
    'test-' + entry[0],
    'test-@0@.c'.format(entry[1]),
    c_args: entry[2],
    link_with: engine_support,
    dependencies: cover,
  )
  test(entry[0], program, suite: 'engine', env: test_env, protocol: 'tap', timeout: 600)
endforeach
