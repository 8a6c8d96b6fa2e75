comment: Converts the bytes of an order to a record, and counts its items.
steps:
  - invoke: pub.xml:xmlStringToXMLNode
    in: { $filedata: =body/bytes }
  - invoke: pub.xml:xmlNodeToDocument
  - invoke: pub.list:sizeOfList
    in: { fromList: =document/order/item }
    drop: [$filedata, node, document, fromList]
