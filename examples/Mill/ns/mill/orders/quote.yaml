# Says what an XML order would cost.
stateless: true
template: quote.xml
input:
  node: object
output:
  total: decimal
steps:
  - invoke: mill.orders:read
    drop: [node]
  - invoke: mill.orders:price
