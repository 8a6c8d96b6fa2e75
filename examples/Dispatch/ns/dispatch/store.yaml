# Stores an order, unless another one has its id.
acl: Internal
steps:
  - invoke: pub.db:execSQL
    in:
      $dbAlias: orders
      $dbSQL: >-
        insert into orders as stored (id, buyer, total) values (?, ?, ?)
        on conflict (id) do update set id = stored.id
        where (stored.buyer, stored.total) = (excluded.buyer, excluded.total)
      $dbParamNames: [order/@id, order/buyer, total]
  - branch:
      - when: "%$updateCount% = 0"
        exit: $flow
        message: There is already a different order %order/@id%
  - drop: [$dbAlias, $dbSQL, $dbParamNames, $dbMessage, $updateCount]
