benchmark(
  'import',
  executable('bench-import', 'bench-import.c', dependencies: files_dep),
  env: test_env,
  timeout: 600,
)

import_env = test_env
import_env.set('KURPLAN_CLI', kurplan_cli.full_path())
import_env.set('PYTHONPATH', meson.project_source_root() / 'tests' / 'cli')

foreach topic : ['cells', 'forms', 'templates', 'updates']
  test(
    'import-' + topic,
    python,
    args: [tap_runner, files('test_@0@.py'.format(topic))],
    depends: kurplan_cli,
    env: import_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 300,
  )
endforeach
