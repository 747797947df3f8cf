number_sources = files(
  'elementary-double.c',
  'elementary.c',
  'matrix/eigenbasis.c',
  'matrix/lu.c',
  'polynomial/basis.c',
  'rational.c',
  'self-check.c',
  'tail.c',
  'trigonometric.c',
)

# Compiled once for each precision, in ../cover.
per_precision = files(
  'interval-function.c',
  'interval.c',
  'matrix/frame.c',
  'matrix/log-norm.c',
  'matrix/product.c',
  'polynomial/chebyshev.c',
  'polynomial/derivatives.c',
  'polynomial/logistic.c',
  'polynomial/polynomial-range.c',
  'polynomial/polynomial.c',
  'polynomial/tail-derivatives.c',
)
per_mpfr_precision = files('real-mpfr.c')

number = declare_dependency(
  link_with: static_library('number', number_sources, dependencies: base),
  dependencies: base,
)
