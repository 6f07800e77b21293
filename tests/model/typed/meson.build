test(
  'model-typed',
  executable('test-typed', 'test-typed.c', dependencies: model_dep),
  env: test_env,
  protocol: 'tap',
)
