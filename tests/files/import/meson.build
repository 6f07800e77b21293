benchmark(
  'import',
  executable('bench-import', 'bench-import.c', dependencies: files_dep),
  env: test_env,
  timeout: 600,
)
