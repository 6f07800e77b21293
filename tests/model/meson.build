foreach name : ['check', 'edits', 'history', 'random-edits', 'times']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: test_support_dep)
  test('model-' + name, program, env: test_env, protocol: 'tap', timeout: 300)
  if name == 'random-edits'
    test(
      'model-random-edits-long',
      program,
      args: ['-m', 'slow'],
      env: test_env,
      protocol: 'tap',
      suite: 'long',
      timeout: 1200,
    )
  endif
endforeach

benchmark(
  'plan',
  executable('bench-plan', 'bench-plan.c', dependencies: files_dep),
  args: ['plan:day 86 129 8719 51622 --solved'],
  env: test_env,
)

subdir('typed')
