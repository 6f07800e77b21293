foreach name : ['causes', 'promises', 'replanning']
  test(
    'explain-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), '../solving.c', dependencies: solver_test_deps),
    env: test_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

benchmark(
  'arrival',
  executable('bench-arrival', 'bench-arrival.c', dependencies: [files_dep, solver_dep]),
  args: ['plan:packed 1 300 21 --solved', 'plan:packed 1 1000 21 --solved'],
  env: test_env,
)
