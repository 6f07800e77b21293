graph_fixture = static_library(
  'graph-fixture',
  'fixture.c',
  c_args: '-DSAMPLES="@0@"'.format(meson.project_source_root() / 'data' / 'samples'),
  dependencies: [draw_dep, test_support_dep],
)

foreach name : ['booking', 'bottleneck', 'diagram', 'excerpt', 'figure', 'stepper']
  test(
    'graph-' + name,
    executable(
      'test-' + name,
      'test-@0@.c'.format(name),
      link_with: graph_fixture,
      dependencies: [draw_dep, test_support_dep],
    ),
    env: test_env,
    protocol: 'tap',
    timeout: 300,
  )
endforeach

benchmark(
  'graph',
  executable('benchmark-graph', 'benchmark.c', dependencies: [draw_dep, files_dep]),
  args: ['plan:day 86 129 8719 51622 --solved'],
  env: test_env,
)
