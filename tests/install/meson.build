# What is installed beside the programs.
install_env = test_env
install_env.set('KURPLAN', kurplan_exe.full_path())
install_env.set('KURPLAN_CLI', kurplan_cli.full_path())
install_env.set('KURPLAN_METAINFO', metainfo.full_path())

foreach topic : ['commands', 'desktop', 'schema']
  test(
    'install-' + topic,
    python,
    args: [tap_runner, files('test_@0@.py'.format(topic))],
    depends: [kurplan_exe, kurplan_cli, metainfo],
    env: install_env,
    protocol: 'tap',
    suite: 'install',
    timeout: 120,
  )
endforeach
