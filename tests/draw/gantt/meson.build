gantt_fixture = static_library(
  'gantt-fixture',
  'fixture.c',
  c_args: '-DHOUSE_PATH="@0@"'.format(meson.current_source_dir() / 'house.kurplan'),
  dependencies: [draw_dep, test_support_dep],
)

foreach name : ['adjust', 'geometry', 'looks', 'move']
  test(
    'gantt-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      link_with: gantt_fixture,
      dependencies: [draw_dep, test_support_dep],
    ),
    env: test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach

benchmark(
  'chart',
  executable('benchmark-chart', 'benchmark.c', dependencies: [draw_dep, files_dep]),
  args: ['plan:packed 1 60 14 --solved', 'plan:packed 1 1000 21 --solved'],
  env: test_env,
)
