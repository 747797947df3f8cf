model_support = declare_dependency(
  link_with: static_library('model-support', 'support.c', dependencies: model),
  include_directories: '.',
  dependencies: model,
)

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
  test(name, program, suite: 'model', env: test_env, protocol: 'tap', timeout: 120)
endforeach
