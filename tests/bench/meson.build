# Not built by default, and never a test: ./run bench builds and runs it.
executable(
  'bench-engine',
  'child.c',
  'claims.c',
  'engine.c',
  'hard.c',
  'paper.c',
  'problems.c',
  'scaling.c',
  'speed.c',
  dependencies: cover,
  build_by_default: false,
)
