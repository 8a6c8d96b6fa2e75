steps:
  - invoke: pub.xml:xmlNodeToDocument
    drop: [node]
