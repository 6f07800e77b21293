solver_test_deps = [solver_dep, test_support_dep]

foreach name : ['agreement', 'bits', 'bound', 'existing', 'paper', 'polish', 'stop', 'task', 'threads']
  program = executable('test-' + name, 'test-' + name + '.c', 'solving.c', dependencies: solver_test_deps)
  test(
    'solver-' + name,
    program,
    env: test_env,
    protocol: 'tap',
    timeout: 600,
    suite: name == 'threads' ? ['solver-threads'] : [],
  )
  if name == 'agreement'
    test('solver-agreement-long', program, args: ['-m', 'slow'], env: test_env, protocol: 'tap', timeout: 1800, suite: 'long')
  endif
endforeach

subdir('explain')
