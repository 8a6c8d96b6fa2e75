# Notes that it has begun, and goes on once something is written in the diary named by `until`.
steps:
  - invoke: delivery:note
    in: { entry: begun }
    drop: [entry]
  - repeat: forever
    backoff: 0.02
    steps:
      - invoke: delivery:note
        in: { diary: =until }
      - branch:
          - when: "%count% == 0"
            exit: $parent
            signal: failure
