# Each entry: the test's name, its source, and its own flags.
number_tests = [['elementary-double', 'elementary-double', ['-DREAL_BITS=53']]]
number_tests += [['self-check', 'self-check', []]]
foreach bits : ['53', '128']
  foreach name : ['interval', 'polynomial', 'ieee1788', 'tails']
    number_tests += [['@0@-@1@'.format(name, bits), name, ['-DREAL_BITS=' + bits]]]
  endforeach
endforeach

# Polynomial arithmetic is inline, so it is tested again with the lanes and FMA of this processor.
if cc.has_argument('-march=native')
  number_tests += [['polynomial-native', 'polynomial', ['-DREAL_BITS=53', '-march=native']]]
endif

foreach entry : number_tests
  program = executable(
    'test-' + entry[0],
    'test-@0@.c'.format(entry[1]),
    c_args: entry[2],
    dependencies: engine_support,
  )
  test(entry[0], program, kwargs: engine_test)
endforeach
