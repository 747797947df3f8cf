# Never a test: ./run bench runs it.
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
)
