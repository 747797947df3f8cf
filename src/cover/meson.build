per_precision += files(
  'bundle.c',
  'cell.c',
  'cut.c',
  'degree.c',
  'doom.c',
  'engine.c',
  'filler.c',
  'grid.c',
  'interior.c',
  'queue.c',
  'refine.c',
  'setup.c',
  'slice.c',
  'space.c',
)

# Linked whole, so that a function without PER_PRECISION() is a link error and never the wrong copy.
precisions = ['53', '128']
engines = []
foreach bits : precisions
  engines += static_library(
    'engine-' + bits,
    per_precision,
    c_args: '-DREAL_BITS=' + bits,
    dependencies: base,
  )
endforeach

cover = declare_dependency(
  link_whole: engines,
  link_with: static_library(
    'cover',
    'cover.c',
    'job.c',
    'moment.c',
    'monitor.c',
    'reason.c',
    'result.c',
    dependencies: base,
  ),
  dependencies: flow,
)
