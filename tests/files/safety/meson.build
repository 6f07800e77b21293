test(
  'safety',
  executable('test-safety', 'test-safety.c', dependencies: files_dep),
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)
