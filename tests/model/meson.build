model_support = static_library('model-support', 'support.c', dependencies: model)

foreach name : ['formulas', 'models', 'limits', 'edit', 'values', 'xppaut', 'files']
  program = executable(
    'test-' + name,
    'test-@0@.c'.format(name),
    link_with: model_support,
    dependencies: model,
  )
  test(name, program, suite: 'model', env: test_env, protocol: 'tap', timeout: 120)
endforeach
