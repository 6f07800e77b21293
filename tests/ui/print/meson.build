test(
  'print-logo-file',
  executable('test-logo-file', 'test-logo-file.c', dependencies: ui_dep),
  env: test_env,
  protocol: 'tap',
)
