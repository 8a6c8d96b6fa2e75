# Turns the XML that a bakery sent into a record.
input:
  node: object
output: mill.docs:Order
steps:
  - invoke: pub.xml:xmlNodeToDocument
    in: { documentTypeName: mill.docs:Order, makeArrays: false }
    out: { order: =document/order }
    drop: [documentTypeName, makeArrays, document]
