test(
  'draw-names',
  executable('test-names', 'test-names.c', dependencies: draw_dep),
  env: test_env,
  protocol: 'tap',
)

subdir('gantt')
subdir('pages')
subdir('graph')
