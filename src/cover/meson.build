cover_sources = files(
  'algorithm.c',
  'area.c',
  'boxes.c',
  'cause.c',
  'claims/exact-number.c',
  'complexity.c',
  'cover.c',
  'finding.c',
  'job.c',
  'monitor.c',
  'options.c',
  'outcome-map.c',
  'resources.c',
  'result.c',
  'run/precisions.c',
  'run/run.c',
  'run/target-time.c',
  'solve/attempt.c',
  'solve/check.c',
  'solve/enough-bits.c',
  'solve/incomplete.c',
  'solve/reason.c',
  'solve/sweep.c',
  'trace.c',
)

per_precision += files(
  'cell/box-list.c',
  'cell/cell.c',
  'cell/exits.c',
  'cell/grid-counts.c',
  'cell/setup.c',
  'cell/tolerance.c',
  'claims/checker.c',
  'claims/condition.c',
  'claims/examine.c',
  'claims/first-tasks.c',
  'claims/passage.c',
  'claims/probe.c',
  'claims/search.c',
  'claims/task.c',
  'claims/value.c',
  'claims/zone.c',
  'filler/chains.c',
  'filler/filler.c',
  'filler/free-space.c',
  'filler/kd-tree.c',
  'filler/mapping-degree.c',
  'filler/scanline.c',
  'integrate/bundle.c',
  'integrate/end-encl.c',
  'integrate/give-up.c',
  'integrate/guide.c',
  'integrate/interior.c',
  'integrate/jam-search.c',
  'integrate/queue.c',
  'method/complexity-bounds.c',
  'method/sheet-refine.c',
  'method/forecast.c',
  'method/stagger-refine.c',
  'method/taylor-model-refine.c',
  'method/taylor-model.c',
  'method/tube-method.c',
  'picture/picture.c',
  'picture/strips.c',
  'picture/trace-curve.c',
  'run/engine.c',
  'slice/afresh.c',
  'slice/band.c',
  'slice/cut-cells.c',
  'slice/cut-sheets.c',
  'slice/cut.c',
  'slice/emit-boxes.c',
  'slice/grid.c',
  'slice/merge-cells.c',
  'slice/pivots.c',
  'slice/publish.c',
  'slice/raster.c',
  'slice/slice.c',
  'slice/stretch.c',
)

# Linked whole, so that a function without PER_PRECISION() is a link error and never the wrong copy.
engines = [static_library('engine-53', per_precision, in_doubles, c_args: '-DREAL_BITS=53', dependencies: base)]

# Equilibria, forbidden regions and the outcomes of pixels are proved in doubles alone.
engines += static_library(
  'doubles-only',
  'claims/outcomes.c',
  'claims/painter.c',
  'claims/region.c',
  'equilibria/krawczyk.c',
  'equilibria/linearisation.c',
  'equilibria/pieces.c',
  'equilibria/search.c',
  'equilibria/undecided.c',
  c_args: '-DREAL_BITS=53',
  dependencies: base,
)

# A lattice counts in its own units, for which doubles serve at every precision.
engines += static_library(
  'lattice',
  'lattice/contour.c',
  'lattice/lattice.c',
  'lattice/mesh.c',
  'lattice/patch.c',
  'lattice/rasterise.c',
  'lattice/voxel-table.c',
  'lattice/zonotope.c',
  c_args: '-DREAL_BITS=53',
  dependencies: base,
)

# These spend their time inside MPFR, so they are built for a short build rather than for speed. Each is
# one translation unit, so static names must differ across these sources.
is_for_speed = get_option('optimization') in ['2', '3']
foreach bits : ['128', '256', '1024', '4096', '16384']
  optimization = is_for_speed and bits.to_int() <= 256 ? 'optimization=1' : 'optimization=0'
  engines += static_library(
    'engine-' + bits,
    per_precision,
    c_args: '-DREAL_BITS=' + bits,
    dependencies: base,
    override_options: [optimization, 'debug=false', 'unity=on', 'unity_size=100'],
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
  link_with: static_library('cover', cover_sources, dependencies: base),
  dependencies: flow,
)
