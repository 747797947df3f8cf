number = declare_dependency(
  link_with: static_library('number', 'basis.c', 'elementary.c', 'quick.c', 'rational.c', dependencies: base),
  dependencies: base,
)

# Compiled once for each precision, in ../cover.
per_precision = files(
  'derivatives.c',
  'frame.c',
  'interval.c',
  'log-norm.c',
  'polynomial.c',
  'range.c',
)
per_mpfr_precision = files('real-mpfr.c')
