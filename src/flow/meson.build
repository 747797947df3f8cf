flow = declare_dependency(
  link_with: static_library(
    'flow',
    'implicit/radau.c',
    'stage.c',
    'stagger/trail.c',
    'switch/exact/branching.c',
    'switch/exact/exact-form.c',
    'switch/exact/surfaces.c',
    'switch/exact/switches.c',
    'switch/exact/switch-kinds.c',
    'tape/kernel.c',
    dependencies: base,
  ),
  dependencies: [number, model],
)

per_precision += files(
  'edge/barrier.c',
  'edge/edge-step.c',
  'edge/probe.c',
  'heir.c',
  'implicit/collocation.c',
  'implicit/comparison.c',
  'implicit/defect.c',
  'implicit/eigenmodes.c',
  'implicit/implicit-step.c',
  'implicit/implicit-tube.c',
  'lead.c',
  'lohner/plain-zonotope.c',
  'lohner/transfer.c',
  'lohner/zonotope.c',
  'mixed/mixed-step.c',
  'remainder.c',
  'sample-trajectory.c',
  'scaffold.c',
  'segment/clip.c',
  'segment/dense-output.c',
  'segment/segment.c',
  'segment/sheet-output.c',
  'segment/walk.c',
  'slip.c',
  'stagger/stagger-step.c',
  'state.c',
  'stepper.c',
  'switch/course.c',
  'switch/crossing.c',
  'switch/deviation.c',
  'switch/locate.c',
  'switch/mode-stepper.c',
  'switch/mode.c',
  'switch/plan.c',
  'switch/points.c',
  'switch/sheet-list.c',
  'switch/sheet.c',
  'switch/skew-step.c',
  'switch/switch-step.c',
  'tape/domain.c',
  'tape/power.c',
  'tape/tape-builder.c',
  'tape/tape.c',
  'taylor/composition.c',
  'taylor/flow-jacobian.c',
  'taylor/image.c',
  'taylor/jacobian.c',
  'taylor/majorant-step.c',
  'taylor/majorant.c',
  'taylor/point-field.c',
  'taylor/recurrences.c',
  'taylor/series.c',
  'taylor/step-a.c',
  'taylor/step-b.c',
  'taylor/step-fit.c',
  'tube/euler-tube.c',
  'tube/mini-step.c',
  'tube/radical-transform.c',
  'tube/tube.c',
  'units.c',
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
    'taylor/recurrences.c',
    c_args: ['-DREAL_BITS=53', '-DRECURRENCES=recurrences_' + name, flags],
    dependencies: base,
  )
endforeach

# What the other precisions do in doubles.
in_doubles = files('mixed/double-step.c', 'mixed/fixed-series.c')
