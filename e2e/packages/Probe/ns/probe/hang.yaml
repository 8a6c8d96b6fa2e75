acl: Anonymous
steps:
  - repeat: forever
    while: success
    backoff: 1
    steps:
      - map: { paused: yes }
