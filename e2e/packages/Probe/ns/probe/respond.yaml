steps:
  - invoke: pub.flow:setResponseCode
    in: { responseCode: 201 }
  - invoke: pub.flow:setResponse2
    in: { responseString: =text, contentType: text/csv }
