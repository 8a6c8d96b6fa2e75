steps:
  - invoke: pub.flow:getTransportInfo
