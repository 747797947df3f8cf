test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
})

subdir('layout')
subdir('engine')
subdir('number')
subdir('flow')
subdir('cover')
subdir('report')
subdir('model')
subdir('fuzz')
subdir('cli')
subdir('data')
subdir('figure')
subdir('app')
subdir('bench')
subdir('po')
