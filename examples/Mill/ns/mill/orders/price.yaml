# Checks an order and prices each of its lines.
validateInput: true
input: mill.docs:Order
output:
  total: decimal
  currency: string
steps:
  - map:
      total: 0
      currency: { value: "%mill.currency%", substitute: globals }
  - loop: order/line
    steps:
      - map:
          mill.catalog:price():
            in: { sku: =order/line/@sku, qty: =order/line/@qty }
            out: { order/line/name: =name, order/line/amount: =amount }
      - map:
          pub.math:addFloats():
            in: { num1: =total, num2: =order/line/amount, precision: 2 }
            out: { total: =value }
  # Small orders pay for the van.
  - branch:
      - when: "%total% < 200"
        sequence:
          - map: { carriage: 15.00 }
          - invoke: pub.math:addFloats
            in: { num1: =total, num2: =carriage }
            out: { total: =value }
  - invoke: pub.string:numericFormat
    in: { num: =total, pattern: 0.00 }
    out: { total: =value }
    drop: [num, num1, num2, pattern, value]
