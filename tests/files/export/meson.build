export_env = test_env
export_env.set('KURPLAN_CLI', kurplan_cli.full_path())
export_env.set('PYTHONPATH', meson.project_source_root() / 'tests/cli')

foreach topic : ['formats', 'pdf']
  test(
    'export-' + topic,
    python,
    args: [tap_runner, files('test_@0@.py'.format(topic))],
    depends: kurplan_cli,
    env: export_env,
    protocol: 'tap',
    suite: 'export',
    timeout: 400,
  )
endforeach

test(
  'export-cancel',
  executable('test-export', 'test-export.c', dependencies: [files_dep, test_support_dep]),
  env: test_env,
  protocol: 'tap',
  suite: 'export',
  timeout: 120,
)

benchmark(
  'cards',
  executable('bench-cards', 'bench-cards.c', dependencies: files_dep),
  args: ['plan:packed 1 60 14 --solved', 'plan:packed 1 1000 21 --solved'],
  env: test_env,
  timeout: 120,
)
