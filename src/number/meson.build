number = declare_dependency(
  link_with: static_library('number', 'elementary.c', 'rational.c', dependencies: base),
  dependencies: base,
)
