# Takes an XML order by HTTP, FTP or NATS, and confirms it. Sending the same order again does no harm.
stateless: true
template: confirmation.xml
input:
  node: object
output:
  total: decimal
steps:
  - invoke: mill.orders:quote
    drop: [node]
  - invoke: dispatch:store
  # Once this returns, a job is committed that will reach the warehouse.
  - invoke: pub.publish:publish
    in: { documentTypeName: dispatch:Placed, document/order: =order }
    drop: [documentTypeName, document]
