endcover_cli = executable(
  'endcover-cli',
  'arguments.c',
  'figure-options.c',
  'interrupt.c',
  'main.c',
  'page-options.c',
  'progress.c',
  'task.c',
  'values.c',
  dependencies: [report, figure],
  install: true,
)
