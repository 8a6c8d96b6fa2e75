# Runs as a job, so it is tried again while the warehouse is away. The key makes a repeat harmless.
acl: Internal
input:
  placed: dispatch:Placed
steps:
  - invoke: pub.json:documentToJSONString
    in: { document/order: =placed/order }
  - invoke: pub.client:http
    in:
      url: { value: "%dispatch.warehouse%", substitute: globals }
      method: post
      headers/Content-Type: application/json
      headers/Idempotency-Key: =placed/order/@id
      data/string: =jsonString
  - switch: header/status
    cases:
      - when: 200
        invoke: pub.db:execSQL
        in:
          $dbAlias: orders
          $dbSQL: update orders set forwarded = true where id = ?
          $dbParamNames: [placed/order/@id]
      - when: /^50[234]$/
        invoke: pub.flow:throwExceptionForRetry
        in: { message: The warehouse is busy }
      - when: $default
        exit: $flow
        message: The warehouse answered %header/status%
