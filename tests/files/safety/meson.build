test(
  'safety',
  executable('test-safety', 'test-safety.c', dependencies: files_dep),
  env: isolated_test_env,
  protocol: 'tap',
  timeout: 300,
)
