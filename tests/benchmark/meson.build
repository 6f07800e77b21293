# bench.py runs these, and every benchmark() that is declared under tests/.
executable('parse', 'parse.c', dependencies: dependency('json-glib-1.0'))
executable('trace', 'trace.c', dependencies: [files_dep, solver_dep])

test(
  'benchmark-report',
  python,
  args: [tap_runner, files('test_report.py')],
  env: test_env,
  protocol: 'tap',
)
