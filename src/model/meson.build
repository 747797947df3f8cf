model_sources = files(
  'builder.c',
  'constants.c',
  'edit.c',
  'enclose.c',
  'error.c',
  'examples.c',
  'expand.c',
  'formula.c',
  'line.c',
  'model.c',
  'outline.c',
  'problem.c',
  'scope.c',
  'simulator.c',
  'text.c',
  'token.c',
  'warnings.c',
  'words.c',
  'xppaut.c',
)

model = declare_dependency(
  link_with: static_library('model', model_sources, example_resources, dependencies: number),
  dependencies: number,
)
