# Answers after a second.
steps:
  - repeat: 2
    while: success
    backoff: 1
    steps:
      - map: { paused: yes }
