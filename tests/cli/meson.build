cli_env = test_env
cli_env.set('KURPLAN_CLI', kurplan_cli.full_path())

foreach topic : ['check', 'explain', 'graph', 'languages', 'solve', 'usage']
  test(
    'cli-' + topic,
    python,
    args: [tap_runner, files('test_@0@.py'.format(topic))],
    depends: kurplan_cli,
    env: cli_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 120,
  )
endforeach
