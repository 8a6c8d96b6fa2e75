# Asks to be retried until its diary has more entries than `failures`.
steps:
  - invoke: delivery:note
    in: { entry: try }
  - branch:
      - when: "%count% <= %failures%"
        invoke: pub.flow:throwExceptionForRetry
        in: { message: the warehouse is offline }
