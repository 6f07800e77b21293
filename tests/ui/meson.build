subdir('editors')
subdir('print')

test(
  'document',
  executable('test-document', 'test-document.c', dependencies: ui_dep),
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)
