endcover_cli = executable(
  'endcover-cli',
  'arguments.c',
  'interrupt.c',
  'main.c',
  dependencies: [report, figure],
  install: true,
)
