kind: trigger
on:
  - document: delivery:Order
    filter: "%total% > 100"
    service: delivery.on:largeOrder
    as: order
  - document: delivery:Order
    filter: "%total% > 0"
    service: delivery.on:order
    as: order
retrySeconds: 0.1
