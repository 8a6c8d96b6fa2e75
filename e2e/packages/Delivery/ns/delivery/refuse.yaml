steps:
  - invoke: delivery:note
    in: { entry: refused }
  - exit: $flow
    message: no such customer
