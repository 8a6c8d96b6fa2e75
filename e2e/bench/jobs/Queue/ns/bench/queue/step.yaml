input:
  order: string
output:
  receipt: string
steps:
  - map: { receipt: =order }
