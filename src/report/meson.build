report_sources = files(
  'atomic-file.c',
  'claims.c',
  'counts.c',
  'csv-stages.c',
  'csv.c',
  'decimal.c',
  'json-trace.c',
  'json.c',
  'report.c',
  'summary.c',
  'verdict.c',
)

report = declare_dependency(
  link_with: static_library('report', report_sources, dependencies: cover),
  dependencies: cover,
)
