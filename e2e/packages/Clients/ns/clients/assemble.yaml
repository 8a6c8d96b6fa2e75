# Hands back what it gets, and counts the parts.
input:
  größe: string
  order-id: string?
  orderId: string?
  tags: string[]?
  grid: string[][]?
  part: clients:Part
  extra: record?
output:
  größe: string
  count: integer
  tags: string[]?
  grid: string[][]?
  part: clients:Part
steps:
  - invoke: pub.list:sizeOfList
    in: { fromList: =part/parts }
    out: { count: =size }
  - branch:
      - when: "%größe% = 'none'"
        exit: $flow
        message: There is no such size
        errorType: clients.NoSize
