# What the tests of number/, flow/ and cover/ share: a reference solver and a judge of covers.
engine_support = declare_dependency(
  link_with: static_library('engine-support', 'judge.c', 'reference.c', 'two-springs.c', dependencies: model),
  include_directories: '.',
  dependencies: cover,
)
engine_test = {'suite': 'engine', 'env': test_env, 'protocol': 'tap', 'timeout': 600}
