comment: Adds up the kilos of every item in a file, holding one item at a time.
input:
  filename: string
steps:
  - invoke: pub.file:getFile
    in: { loadAs: stream }
  - invoke: pub.xml:xmlStringToXMLNode
    in: { $filestream: =body/stream }
  - invoke: pub.xml:getXMLNodeIterator
    in: { criteria: [item], movingWindow: true }
  - map: { total: 0 }
  - repeat: forever
    while: success
    steps:
      - invoke: pub.xml:getNextXMLNode
      - switch: next
        cases:
          - when: $null
            exit: $loop
          - when: $default
            sequence:
              - invoke: pub.xml:xmlNodeToDocument
                in: { node: =next/node }
              - invoke: pub.math:addInts
                in: { num1: =total, num2: =document/kilos }
                out: { total: =value }
  - drop: [body, node, iterator, document]
