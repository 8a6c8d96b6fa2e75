kind: rest
base: /shop/v1
routes:
  GET /carts: { service: rest.services:list, reply: names }
  GET /carts/{id}.json: rest.services:cart
  PUT /carts/{id}: { service: rest.services:cart, body: cart, headers: X-Shop, reply: seen }
  DELETE /carts/{id}: { service: rest.services:list, reply: nothing }
  GET /ping: rest.services:postOnly
