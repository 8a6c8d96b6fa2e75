steps:
  - map: { a: 1 }
  - invoke: pub.math:addInts
    in: { num1: =a, num2: two }
