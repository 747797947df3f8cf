flow = declare_dependency(
  link_with: static_library('flow', 'stage.c', dependencies: base),
  dependencies: [number, model],
)

per_precision += files(
  'chart.c',
  'domain.c',
  'euler-tube.c',
  'knot.c',
  'probe.c',
  'scaffold.c',
  'series.c',
  'state.c',
  'step-a.c',
  'step-b.c',
  'stepper.c',
  'tape.c',
  'tube.c',
)
