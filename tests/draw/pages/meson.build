foreach topic : ['flow', 'handed', 'pages']
  test(
    'pages-' + topic,
    executable('test-' + topic, 'test-@0@.c'.format(topic), dependencies: [draw_dep, test_support_dep]),
    env: test_env,
    protocol: 'tap',
    suite: 'export',
    timeout: 120,
  )
endforeach
