steps:
  - invoke: pub.flow:setResponseCode
    in: { responseCode: 201 }
  - invoke: pub.flow:setResponseHeader
    in: { fieldName: X-Note, fieldValue: =note }
  - invoke: pub.flow:setResponse
    in: { responseString: "a,b", contentType: text/csv }
