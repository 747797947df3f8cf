model_support = declare_dependency(
  link_with: static_library('model-support', 'support.c', dependencies: model),
  include_directories: '.',
  dependencies: model,
)

# Meson has freed memory overwritten, which takes a minute on a model of a megabyte.
large_env = test_env
large_env.set('MALLOC_PERTURB_', '0')

foreach source : [
  'test-edit.c',
  'test-encoding.c',
  'test-limits.c',
  'test-models.c',
  'test-values.c',
  'dialect/test-notations.c',
  'dialect/test-round-trip.c',
  'dialect/test-xppaut.c',
  'formula/test-formulas.c',
  'read/test-warnings.c',
  'read/test-claim-lines.c',
]
  name = source.split('test-')[1].split('.')[0]
  program = executable('test-' + name, source, dependencies: model_support)
  env = name == 'limits' ? large_env : test_env
  test(name, program, suite: 'model', env: env, protocol: 'tap', timeout: 120)
endforeach
