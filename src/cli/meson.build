endcover_cli = executable(
  'endcover-cli',
  'arguments.c',
  'interrupt.c',
  'main.c',
  'progress.c',
  dependencies: [report, figure],
  install: true,
)
