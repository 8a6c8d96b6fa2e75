comment: Converts a file to a record once to warm up, and then some times against the clock.
input:
  filename: string
  rounds: string
steps:
  - invoke: pub.file:getFile
  - invoke: stream:count
  - invoke: pub.date:currentNanoTime
    out: { started: =nanoTime }
  - repeat: "%rounds%"
    while: success
    steps:
      - invoke: stream:count
  - invoke: pub.date:currentNanoTime
    drop: [body]
