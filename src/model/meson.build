model_sources = files(
  'constants.c',
  'edit.c',
  'encoding.c',
  'error.c',
  'examples.c',
  'model.c',
  'problem.c',
  'simulator.c',
  'span.c',
  'dialect/xppaut.c',
  'operations/builder.c',
  'operations/enclose.c',
  'read/expand.c',
  'read/formula.c',
  'read/outline.c',
  'read/scope.c',
  'read/warnings.c',
  'read/words.c',
  'syntax/keyword.c',
  'syntax/line.c',
  'syntax/token.c',
)

model = declare_dependency(
  link_with: static_library('model', model_sources, example_resources, dependencies: number),
  dependencies: number,
)
