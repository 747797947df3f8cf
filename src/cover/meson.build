per_precision += files(
  'bounds.c',
  'bundle.c',
  'cell.c',
  'cut.c',
  'cuts.c',
  'degree.c',
  'doom.c',
  'engine.c',
  'filler.c',
  'grid.c',
  'interior.c',
  'layout.c',
  'publish.c',
  'queue.c',
  'set-method.c',
  'set-refine.c',
  'setup.c',
  'slice.c',
  'space.c',
  'tree.c',
  'tube-method.c',
)

# Linked whole, so that a function without PER_PRECISION() is a link error and never the wrong copy.
engines = [static_library('engine-53', per_precision, c_args: '-DREAL_BITS=53', dependencies: base)]

# These spend their time inside MPFR, so they are built for a short build rather than for speed. Each is
# one translation unit, so static names must differ across these sources.
foreach bits : ['128', '256', '1024', '4096', '16384']
  engines += static_library(
    'engine-' + bits,
    per_precision,
    c_args: '-DREAL_BITS=' + bits,
    dependencies: base,
    override_options: ['optimization=1', 'debug=false', 'unity=on', 'unity_size=100'],
  )
  engines += static_library(
    'real-' + bits,
    per_mpfr_precision,
    c_args: '-DREAL_BITS=' + bits,
    dependencies: base,
  )
endforeach

cover = declare_dependency(
  link_whole: [engines, kernels],
  link_with: static_library(
    'cover',
    'algorithm.c',
    'attempt.c',
    'complexity.c',
    'cover.c',
    'job.c',
    'moment.c',
    'monitor.c',
    'reason.c',
    'result.c',
    'trace.c',
    dependencies: base,
  ),
  dependencies: flow,
)
