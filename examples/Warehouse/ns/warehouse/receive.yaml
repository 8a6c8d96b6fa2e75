# Writes a picking note to the log.
stateless: true
input: mill.docs:Order
steps:
  - loop: order/line
    steps:
      - invoke: pub.flow:debugLog
        in:
          message: Pick %order/line/@qty% of %order/line/@sku% for %order/buyer%
          level: Info
