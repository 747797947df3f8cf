engine_support = static_library('engine-support', 'judge.c', 'reference.c', dependencies: model)

# Each entry: the test's name, its source, and its own flags.
engine_tests = [['tube', 'tube', ['-DREAL_BITS=53']], ['quick', 'quick', ['-DREAL_BITS=53']]]
foreach bits : ['53', '128']
  foreach name : ['interval', 'polynomial', 'flow', 'ieee1788']
    engine_tests += [['@0@-@1@'.format(name, bits), name, ['-DREAL_BITS=' + bits]]]
  endforeach
endforeach
foreach name : ['cover', 'methods', 'stop', 'reach', 'properties']
  engine_tests += [[name, name, []]]
endforeach

# Polynomial arithmetic is inline, so it is tested again with the lanes and FMA of this processor.
if cc.has_argument('-march=native')
  engine_tests += [['polynomial-native', 'polynomial', ['-DREAL_BITS=53', '-march=native']]]
endif

foreach entry : engine_tests
  program = executable(
    'test-' + entry[0],
    'test-@0@.c'.format(entry[1]),
    c_args: entry[2],
    link_with: engine_support,
    dependencies: cover,
  )
  test(entry[0], program, suite: 'engine', env: test_env, protocol: 'tap', timeout: 600)

  # The others run on the best kernel that the processor has.
  foreach kernel : entry[0] == 'flow-53' ? ['portable', 'avx2'] : []
    kernel_env = test_env
    kernel_env.set('ENDCOVER_KERNEL', kernel)
    test('flow-' + kernel, program, suite: 'engine', env: kernel_env, protocol: 'tap', timeout: 600)
  endforeach
endforeach
