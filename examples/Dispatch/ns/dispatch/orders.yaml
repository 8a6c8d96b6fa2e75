# Lists the orders.
stateless: true
output:
  orders:
    - id: string
      buyer: string
      total: decimal
      forwarded: string
steps:
  - invoke: pub.db:execSQL
    in:
      $dbAlias: orders
      $dbSQL: select id, buyer, total, forwarded::text from orders order by id
    out: { orders: =results }
  - invoke: pub.flow:clearPipeline
    in: { preserve: [orders] }
