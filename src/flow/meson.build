flow = declare_dependency(
  link_with: static_library('flow', 'kernel.c', 'stage.c', dependencies: base),
  dependencies: [number, model],
)

per_precision += files(
  'chart.c',
  'domain.c',
  'euler-tube.c',
  'knot.c',
  'probe.c',
  'recurrences.c',
  'scaffold.c',
  'series.c',
  'state.c',
  'step-a.c',
  'step-b.c',
  'stepper.c',
  'tape-builder.c',
  'tape.c',
  'tube.c',
)

# The recurrences in doubles, for each further instruction set that kernel.c can choose.
kernel_flags = {}
if host_machine.cpu_family() == 'x86_64'
  kernel_flags = {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mavx512vl', '-mfma']}
endif
kernels = []
foreach name, flags : kernel_flags
  kernels += static_library(
    'recurrences-' + name,
    'recurrences.c',
    c_args: ['-DREAL_BITS=53', '-DRECURRENCES=recurrences_' + name, flags],
    dependencies: base,
  )
endforeach
