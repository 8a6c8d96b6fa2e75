steps:
  - invoke: pub.flow:getSession
  - invoke: pub.flow:getTransportInfo
